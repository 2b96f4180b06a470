/* A lowered sentence (runtime/export/lower.h) as another system's input. It holds no text of the
 * user's: variables get names of their own. */
#ifndef LFA_EXPORT_SYNTAX_H
#define LFA_EXPORT_SYNTAX_H

#include "runtime/cad/formula/expression.h"

const char *lfa_write_smt2(lfa_context *context, const lfa_expression *sentence);
const char *lfa_write_qepcad(lfa_context *context, const lfa_expression *sentence);

#endif
