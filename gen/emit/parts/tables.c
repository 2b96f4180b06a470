/* The kernel's plain data: nodes, parameters, constants, reports, warnings and the spec's text. */
#include <string.h>

#include "gen/emit/emitter.h"

enum { LINKS_IN_LINE = 16, LONGEST_SOURCE_PIECE = 1000 };

void gen_write_list(gen_emitter *emitter, lfa_text *out, lfa_text *fields, const char *type,
                    const char *noun, int count, const lfa_text *rows) {
  if (!count)
    return;
  const char *plural = strcmp(noun, "source") ? "s" : "";
  lfa_append(emitter->context, out, "\nstatic const %s %s%s[] = {\n%s};\n", type, noun, plural,
             lfa_text_string(rows));
  lfa_append(emitter->context, fields, "    .%s_count = %d, .%s%s = %s%s,\n", noun, count, noun,
             plural, noun, plural);
}

static const char *kind_name(lfa_node_kind kind) {
#define NAMED(name) [LFA_NODE_##name] = #name
  static const char *const names[] = {
      NAMED(NUMBER),    NAMED(INFINITY), NAMED(PARAMETER), NAMED(COS),    NAMED(SIN),
      NAMED(ADD),       NAMED(SUBTRACT), NAMED(MULTIPLY),  NAMED(DIVIDE), NAMED(MIN),
      NAMED(MAX),       NAMED(NEGATE),   NAMED(ABS),       NAMED(SQRT),   NAMED(POWER),
      NAMED(ROOT),      NAMED(RADIUS),   NAMED(EIGMAX),    NAMED(EIGMIN), NAMED(MINIMIZE),
      NAMED(MAXIMIZE),  NAMED(TRUE),     NAMED(FALSE),     NAMED(LESS),   NAMED(LESS_EQUAL),
      NAMED(NOT_EQUAL), NAMED(EQUAL),    NAMED(NOT),       NAMED(AND),    NAMED(OR),
      NAMED(FORALL),    NAMED(EXISTS)};
#undef NAMED
  return names[kind];
}

/* The lists of all nodes lie in one array. */
static void write_node(gen_emitter *emitter, int number, gen_ints *links, lfa_text *rows) {
  lfa_context *context = emitter->context;
  const gen_scalar *node = emitter->nodes.items[number];
  lfa_append(context, rows, "    /* %d */ {LFA_NODE_%s, %d, ", number, kind_name(node->kind),
             gen_scalar_is_query(node) ? emitter->symbol_number[node->index] : node->index);
  lfa_append(context, rows, node->operands.count ? "%d, links + %d, " : "0, 0, ",
             node->operands.count, links->count);
  for (int i = 0; i < node->operands.count; i++)
    LFA_PUSH(context, *links, emitter->node_number[node->operands.items[i]->id]);
  lfa_append(context, rows, node->bound.count ? "%d, links + %d, " : "0, 0, ", node->bound.count,
             links->count);
  for (int i = 0; i < node->bound.count; i++)
    LFA_PUSH(context, *links, node->bound.items[i]);
  lfa_append(context, rows, "%s},\n",
             node->value ? gen_text_constant(emitter, lfa_fmpq_text(context, node->value)) : "0");
}

static void write_nodes(gen_emitter *emitter, lfa_text *out, lfa_text *fields) {
  lfa_text rows = {0};
  gen_ints links = {0};
  for (int i = 0; i < emitter->nodes.count; i++)
    write_node(emitter, i, &links, &rows);
  for (int i = 0; i < links.count; i++)
    lfa_append(emitter->context, out, "%s%s%d,%s", i ? "" : "\nstatic const int links[] = {",
               i % LINKS_IN_LINE ? " " : "\n    ", links.items[i],
               i + 1 < links.count ? "" : "\n};\n");
  gen_write_list(emitter, out, fields, "lfa_node", "node", emitter->nodes.count, &rows);
}

static const char *range_end(const gen_emitter *emitter, gen_range_end end) {
  return end.value ? lfa_format(emitter->context, "{%d, %d}", emitter->node_number[end.value->id],
                                end.is_closed)
                   : "{LFA_NONE, 0}";
}

static void write_parameters(gen_emitter *emitter, lfa_text *out, lfa_text *fields) {
  const gen_model *model = emitter->model;
  lfa_text rows = {0};
  for (int i = 0; i < model->parameters.count; i++) {
    const gen_parameter parameter = model->parameters.items[i];
    lfa_append(emitter->context, &rows, "    {%s, %d, %s, %s},\n",
               gen_c_string(emitter->context, parameter.name), parameter.is_angle,
               range_end(emitter, parameter.lower), range_end(emitter, parameter.upper));
  }
  gen_write_list(emitter, out, fields, "lfa_parameter", "parameter", model->parameters.count,
                 &rows);
}

static void write_constants(gen_emitter *emitter, lfa_text *out, lfa_text *fields) {
  lfa_context *context = emitter->context;
  const gen_model *model = emitter->model;
  lfa_text rows = {0};
  for (int i = 0; i < model->constants.count; i++)
    lfa_append(context, &rows, "    {%s, %s},\n",
               gen_c_string(context, model->constants.items[i].name),
               gen_text_constant(emitter, lfa_fmpq_text(context, model->constants.items[i].value)));
  gen_write_list(emitter, out, fields, "lfa_constant", "constant", model->constants.count, &rows);
}

static void write_reports(gen_emitter *emitter, lfa_text *out, lfa_text *fields) {
  static const char *const kinds[] = {"NUMBER", "CONDITION", "OPERATOR", "EIGENVALUES"};
  const gen_model *model = emitter->model;
  lfa_text rows = {0};
  for (int i = 0; i < model->reports.count; i++) {
    const gen_report report = model->reports.items[i];
    lfa_append(emitter->context, &rows, "    {%s, %s, LFA_REPORT_%s, %d, %d},\n",
               gen_c_string(emitter->context, report.name),
               gen_text_constant(emitter, report.caption), kinds[report.kind],
               report.scalar ? emitter->node_number[report.scalar->id]
                             : emitter->symbol_number[report.symbol->id],
               report.is_standard);
  }
  gen_write_list(emitter, out, fields, "lfa_report", "report", model->reports.count, &rows);
}

/* Each once. A place has no folder, so that the bytes do not depend on where lfagen ran. */
static void write_warnings(gen_emitter *emitter, lfa_text *out, lfa_text *fields) {
  lfa_context *context = emitter->context;
  const gen_warnings warnings = emitter->model->warnings;
  gen_table seen = {0};
  lfa_text rows = {0};
  for (int i = 0; i < warnings.count; i++) {
    const char *place = gen_place_name(context, warnings.items[i].place);
    const char *slash = strrchr(place, '/');
    const char *text =
        lfa_format(context, "%s: %s", slash ? slash + 1 : place, warnings.items[i].text);
    int *mark = gen_table_name(context, &seen, text);
    if (*mark == LFA_NONE)
      lfa_append(context, &rows, "    %s,\n", gen_text_constant(emitter, text));
    *mark = i;
  }
  gen_write_list(emitter, out, fields, "char *const", "warning", (int)seen.count, &rows);
}

static void write_source(gen_emitter *emitter, lfa_text *out, lfa_text *fields) {
  lfa_text rows = {0};
  int count = 0;
  for (const char *next = emitter->model->source->text; *next; count++) {
    size_t length = 1;
    while (length < LONGEST_SOURCE_PIECE && next[length] && next[length - 1] != '\n')
      length++;
    lfa_append(emitter->context, &rows, "    %s,\n", gen_c_bytes(emitter->context, next, length));
    next += length;
  }
  gen_write_list(emitter, out, fields, "char *const", "source", count, &rows);
}

void gen_write_tables(gen_emitter *emitter, lfa_text *out, lfa_text *fields) {
  write_nodes(emitter, out, fields);
  write_parameters(emitter, out, fields);
  write_constants(emitter, out, fields);
  write_reports(emitter, out, fields);
  write_warnings(emitter, out, fields);
  gen_write_spaces(emitter, out, fields);
  write_source(emitter, out, fields);
}
