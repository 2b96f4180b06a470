/* Output files that are replaced whole or not at all, and never at the cost of a user's work. */
#ifndef LFA_BASE_FILES_H
#define LFA_BASE_FILES_H

#include "runtime/base/context.h"

typedef struct {
  const char *name; /* within the folder: no slash, no line break */
  const char *text;
} lfa_file;

/* Writes the files into `folder`, which is made if need be, with its parents. All are written under
 * temporary names before the first is renamed, and a lock keeps two runs apart. The folder's
 * `.lfagen` records what was written: a file that it does not list, or that has been edited since,
 * is an obstacle. On an obstacle or a failed write nothing is replaced, and the error is
 * LFA_ERROR_SYSTEM. A file that has the right text already is left alone. */
bool lfa_write_files(lfa_context *context, const char *folder, const lfa_file *files, int count);

/* Whether the folder holds something of this name that lfa_write_files would refuse to replace. */
bool lfa_file_is_foreign(lfa_context *context, const char *folder, const char *name);

#endif
