/* Figures, as jobs. Each gives an array of {"name", "caption", "script", "data", "svg"}: the stem
 * of its files, a sentence, and their texts. Where gnuplot fails, "problem" stands for "svg". */
#ifndef LFA_FIGURE_FIGURE_H
#define LFA_FIGURE_FIGURE_H

#include "runtime/work/job.h"

/* For one of the kernel's spaces: its basis functions, and for the first a coarse mode. */
lfa_job_function lfa_space_figures_job;

/* These take all results of the run as their input, and the position of one among them. */

/* The eigenvalues behind the result, over the frequency. */
lfa_job_function lfa_spectrum_figure_job;

/* The result, or what it is the optimum of, over one or two parameters. */
lfa_job_function lfa_parameter_figure_job;

/* The same from the table of a sweep. */
lfa_job_function lfa_sweep_figure_job;

#endif
