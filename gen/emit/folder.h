/* A spec's output folder: the kernel, its header, and the analyzer's source and Makefile. */
#ifndef GEN_EMIT_FOLDER_H
#define GEN_EMIT_FOLDER_H

#include "gen/emit/emit.h"
#include "gen/home.h"

/* All files or none, as lfa_write_files does. */
bool gen_write_folder(lfa_context *context, const char *folder, const gen_kernel_text *text,
                      gen_home home);

#endif
