/* Where lfagen's own files are, found from the running program, so that a tree can be moved. */
#ifndef GEN_HOME_H
#define GEN_HOME_H

#include "runtime/base/context.h"

typedef struct {
  const char *specs;   /* the folder of the spec library */
  const char *include; /* the folder of lfa.h */
  const char *archive; /* liblfa.a */
} gen_home;

/* The paths in a checkout, if the program lies in one or in its build folder; else those of an
 * installation around it. They need not exist. */
gen_home gen_find_home(lfa_context *context);

/* The library's spec for a relative path that names no file, such as "p2", "p2.spec" or
 * "specs/p2.spec". Otherwise NULL. */
const char *gen_find_spec(lfa_context *context, gen_home home, const char *path);

#endif
