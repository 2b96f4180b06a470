/* The files that the program carries within it. gen/embed.mk defines these. */
#ifndef GEN_EMBEDDED_H
#define GEN_EMBEDDED_H

extern const char gen_prelude_text[];   /* specs/prelude.spec */
extern const char gen_standard_text[];  /* specs/standard.spec */
extern const char gen_interface_text[]; /* runtime/kernel.h */

/* templates/ */
extern const char gen_header_template[];
extern const char gen_kernel_template[];
extern const char gen_routines_template[];
extern const char gen_analyzer_template[];
extern const char gen_makefile_template[];

/* The flags that link an analyzer, after liblfa.a. */
extern const char gen_analyzer_libraries[];

#endif
