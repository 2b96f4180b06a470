/* liblfa: runs the reports of a kernel that lfagen generated. This is its only public header.
 *
 * The library never exits, and writes only to streams that it is handed. Reports run in child
 * processes, which is how limits on time and memory hold; none outlives its analysis. Different
 * analyses are independent, and one analysis serves one thread at a time. */
#ifndef LFA_H
#define LFA_H

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LFA_VERSION "0.1.0"

#ifdef __GNUC__
#define LFA_PUBLIC __attribute__((visibility("default")))
#else
#define LFA_PUBLIC
#endif

/* The kernel's own header defines this. */
struct lfa_kernel;

/* Also the exit status of lfagen. */
typedef enum {
  LFA_OUTCOME_OK = 0,
  LFA_OUTCOME_ERROR = 1,     /* of the system, or an internal one */
  LFA_OUTCOME_BAD_INPUT = 2, /* an unknown name, a value out of range, another kernel version */
  LFA_OUTCOME_FAILED = 3     /* a report has no answer */
} lfa_outcome;

typedef enum {
  LFA_METHOD_AUTO,
  LFA_METHOD_SAMPLED,
  LFA_METHOD_CERTIFIED,
  LFA_METHOD_EXACT
} lfa_method;

/* Weakest first. */
typedef enum {
  LFA_STATUS_FAILED,
  LFA_STATUS_SAMPLED,
  LFA_STATUS_CERTIFIED,
  LFA_STATUS_EXACT
} lfa_status;

/* As the options of the same names. A zero stands for the default. */
typedef struct {
  lfa_method method;
  int digits;
  int samples;
  double timeout; /* seconds for each report */
  int memory;     /* MiB for each method at work */
  int threads;
} lfa_controls;

/* A kernel with values for some of its parameters. */
typedef struct lfa_analysis lfa_analysis;

/* The answer to one report. */
typedef struct lfa_result lfa_result;

/* The kernel must outlive the analysis. A kernel of another version makes every call fail. */
LFA_PUBLIC lfa_analysis *lfa_analysis_new(const struct lfa_kernel *kernel);
LFA_PUBLIC void lfa_analysis_free(lfa_analysis *analysis);

/* Fixes a parameter to an exact number, such as "0.8" or "2/3". NULL makes it free again. */
LFA_PUBLIC lfa_outcome lfa_analysis_set(lfa_analysis *analysis, const char *parameter,
                                        const char *value);

/* Replaces the method and the limits of the reports that follow. */
LFA_PUBLIC lfa_outcome lfa_analysis_control(lfa_analysis *analysis, const lfa_controls *controls);

/* Runs a report. On LFA_OUTCOME_OK the caller owns *result; otherwise that is NULL. */
LFA_PUBLIC lfa_outcome lfa_analysis_run(lfa_analysis *analysis, const char *report,
                                        lfa_result **result);

/* Why the last call failed, or "". It lasts until the next call. */
LFA_PUBLIC const char *lfa_analysis_error(const lfa_analysis *analysis);

/* A result may outlive its analysis, and owns the texts that it gives out. NULL may be freed. */
LFA_PUBLIC void lfa_result_free(lfa_result *result);
LFA_PUBLIC lfa_status lfa_result_status(const lfa_result *result);

/* The number, which may be infinite; 1 or 0 for `true` or `false`; NaN for any other result. */
LFA_PUBLIC double lfa_result_value(const lfa_result *result);

/* The value of a parameter at which an optimum is reached, or NaN. */
LFA_PUBLIC double lfa_result_at(const lfa_result *result, const char *parameter);

/* A text field of the JSON result, such as "exact", "lower" or "upper"; NULL if there is none. */
LFA_PUBLIC const char *lfa_result_text(const lfa_result *result, const char *field);

/* The whole result, as --json gives it. */
LFA_PUBLIC const char *lfa_result_json(const lfa_result *result);

/* A whole analyzer: reads the command line, runs it and returns the exit status. */
LFA_PUBLIC int lfa_analyzer_command(const struct lfa_kernel *kernel, int argc, char *const *argv,
                                    FILE *results, FILE *messages);

#ifdef __cplusplus
}
#endif

#endif
