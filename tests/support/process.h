/* Runs lfagen and other programs, for tests and benchmarks. Both run from the project's root. */
#ifndef TESTS_SUPPORT_PROCESS_H
#define TESTS_SUPPORT_PROCESS_H

#include <sys/types.h>

#include "runtime/base/context.h"

typedef struct {
  int status; /* the exit status, or 128 plus the signal that ended it */
  const char *out, *err;
  double seconds, cpu_seconds;
  double mebibytes; /* the largest resident size of the process, or of a child that it waited for */
} test_process;

/* A list of words that ends with NULL. */
#define TEST_WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* One list after the other. */
const char *const *test_join(lfa_context *context, const char *const *first,
                             const char *const *second);

/* Runs a program from PATH in `folder`, or here if that is NULL, with `input` or nothing to read.
 */
test_process test_run(lfa_context *context, const char *folder, const char *input,
                      const char *const *words);

/* The same in two steps, for a test that acts in between. The program leads a process group. */
typedef struct {
  pid_t id;
  const char *streams; /* the folder of their files */
  double start;
} test_child;
test_child test_start(lfa_context *context, const char *folder, const char *input,
                      const char *const *words);
test_process test_wait(lfa_context *context, test_child child);

/* Absolute paths: of a file in the project, and of one in this build, such as "lfagen". */
const char *test_project_path(lfa_context *context, const char *name);
const char *test_build_path(lfa_context *context, const char *name);

/* A new empty folder, which is removed with its contents when the context ends. */
const char *test_folder(lfa_context *context);

/* Returns the file's path. */
const char *test_write(lfa_context *context, const char *folder, const char *name,
                       const char *text);
/* NULL if there is no such file. */
const char *test_read(lfa_context *context, const char *folder, const char *name);

#endif
