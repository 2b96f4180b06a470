/* The job that answers a report with a given status. */
#ifndef LFA_WORK_METHODS_H
#define LFA_WORK_METHODS_H

#include "runtime/lfa.h"
#include "runtime/work/job.h"

/* Takes the report's `index`. NULL if that method does not serve this kind of report. */
lfa_job_function *lfa_method_job(lfa_report_kind kind, lfa_status method);

#endif
