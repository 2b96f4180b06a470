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
} lfa_effort;

/* A whole analyzer: reads the command line, runs it and returns the exit status. */
LFA_PUBLIC int lfa_analyzer_command(const struct lfa_kernel *kernel, int argc, char *const *argv,
                                    FILE *results, FILE *messages);

#ifdef __cplusplus
}
#endif

#endif
