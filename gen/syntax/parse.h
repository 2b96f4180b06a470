/* From text to a syntax tree. The first mistake ends the parse, with LFA_ERROR_INPUT. Names are not
 * resolved here. */
#ifndef GEN_SYNTAX_PARSE_H
#define GEN_SYNTAX_PARSE_H

#include "gen/syntax/tree.h"

/* A text without any statement is a mistake too. */
const gen_file *gen_parse_file(lfa_context *context, const gen_source *source);

/* A name as the tree holds it: in Unicode's form NFKC, so that a pasted italic tau is the typed
 * one. Text that is not UTF-8 comes back unchanged. */
const char *gen_normal_name(lfa_context *context, const char *name);

#endif
