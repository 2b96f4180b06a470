#include <criterion/criterion.h>
#include <iconv.h>
#include <string.h>

#include "gen/limits.h"
#include "gen/syntax/parse.h"
#include "runtime/base/number.h"
#include "tests/support/lfagen.h"

TEST_COMMAND_SUITE(syntax);

static const gen_file *parse_bytes(const char *bytes, size_t length) {
  lfa_clear_error(test_context);
  const gen_source *source = gen_source_new(test_context, "t.spec", bytes, length);
  return source ? gen_parse_file(test_context, source) : NULL;
}

/* The tree with a bracket around every operation. */
static const char *shape(const gen_expr *e) {
  static const char *const links[] = {
      "+", "-", "*", "/", "<", "<=", ">", ">=", "==", "!=", "&", "|"};
  static const char *const heads[GEN_EXPR_OR + 1] = {
      [GEN_EXPR_POINT] = "point", [GEN_EXPR_TABLE] = "table", [GEN_EXPR_NEGATE] = "neg",
      [GEN_EXPR_NOT] = "not",     [GEN_EXPR_ADJOINT] = "adj", [GEN_EXPR_POWER] = "pow",
      [GEN_EXPR_IMPLIES] = "if"};
  if (e->kind == GEN_EXPR_NUMBER || e->kind == GEN_EXPR_NAME)
    return e->name ? e->name : lfa_fmpq_text(test_context, e->number);
  lfa_text text = {0};
  lfa_append(test_context, &text, "%s(", e->name ? e->name : heads[e->kind] ? heads[e->kind] : "");
  for (int i = 0; i < e->operands.count; i++) {
    const char *separator = e->columns && i % e->columns == 0 ? ";" : ",";
    lfa_append(test_context, &text, "%s%s",
               !i         ? ""
               : e->links ? links[e->links[i - 1].kind]
                          : separator,
               shape(e->operands.items[i]));
  }
  return lfa_format(test_context, "%s)", lfa_text_string(&text));
}

static const char *last_value(const char *bytes, size_t length) {
  const gen_file *file = parse_bytes(bytes, length);
  return file ? shape(file->statements.items[file->statements.count - 1].value)
              : lfa_error_message(test_context);
}

static void expect_shape(const char *expression, const char *expected) {
  const char *text = lfa_format(test_context, "a = %s", expression);
  const char *found = last_value(text, strlen(text));
  cr_expect_str_eq(found, expected, "%s gives %s", expression, found);
}

static void expect_mistake(const char *text, const char *place, const char *words) {
  cr_expect_null(parse_bytes(text, strlen(text)), "%.80s", text);
  const char *message = lfa_error_message(test_context);
  cr_expect_eq(lfa_error(test_context), LFA_ERROR_INPUT);
  cr_expect(!strncmp(message, place, strlen(place)) && strstr(message, words), "%s", message);
}

Test(syntax, binds_operators_as_the_manual_says) {
  expect_shape("1 - 2 - 3*4/5", "(1-2-(3*4/5))");
  expect_shape("-2^2", "neg(pow(2,2))");
  expect_shape("2^3^-4 * b", "(pow(2,pow(3,neg(4)))*b)");
  expect_shape("-P'^2 * f(A)'", "(neg(pow(adj(P),2))*adj(f(A)))");
  expect_shape("not a < b <= c and d or e => f => g", "if(((not((a<b<=c))&d)|e),if(f,g))");
  expect_shape("[1, -2;\n 3, (4, 5)] # note", "table(1,neg(2);3,point(4,5))");
  expect_shape("[2*I - T; (a -b)]", "table(((2*I)-T);(a-b))");
}

Test(syntax, reads_numbers_exactly) {
  expect_shape("f(0.63, 1e-3, .5, 2., 1.5E+2, 007)", "f(63/100,1/1000,1/2,2,150,7)");
}

Test(syntax, reads_pasted_signs_as_typed_ones) {
  expect_shape("1\u00a0− 𝜏 × P′ · B’ – 1e−2", "(1-(τ*adj(P)*adj(B))-1/100)");
  expect_shape("0 ≤ x² ≠ x⁻¹² ⇒ µ₁ < ∞", "if((0<=pow(x,2)!=pow(x,neg(12))),(μ1<inf))");
  expect_shape("sti\u00adﬀness（V\u200b）", "stiffness(V)");
}

Test(syntax, reads_every_statement) {
  const char *text =
      "use \"a b.spec\"\nparam a, b in (0, inf]\nangle t\nf(x, y) = x\n"
      "space V { cell interval(0, 1) { span 1, x; dof u at 0; dof u over R, S } }\n"
      "space W\n{\n basis { on A: x on B: 1 }\n}\nspace = 2\nreport r = 1 # the rate \n";
  const gen_file *file = parse_bytes(text, strlen(text));
  cr_assert_not_null(file, "%s", lfa_error_message(test_context));
  cr_assert_eq(file->statements.count, 8);
  const gen_statement *s = file->statements.items;
  cr_expect_str_eq(s[0].name.text, "a b.spec");
  cr_expect(s[1].names.count == 2 && !s[1].range.has_lower && s[1].range.has_upper);
  cr_expect(s[2].kind == GEN_STATEMENT_ANGLE && s[3].kind == GEN_STATEMENT_FUNCTION);
  const gen_cell_syntax cell = s[4].block.cells.items[0];
  cr_expect(cell.span.count == 2 && cell.dofs.items[1].is_mean &&
            cell.dofs.items[1].sites.count == 2);
  cr_expect_eq(s[5].block.bases.items[0].pieces.count, 2);
  cr_expect_eq(s[6].kind, GEN_STATEMENT_DEFINE);
  cr_expect_str_eq(s[7].comment, "the rate");
}

Test(syntax, decodes_files_as_people_save_them) {
  const char *encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
  for (int i = 0; i < 8; i++) {
    char *text = lfa_format(test_context, "%s# é\r\nb = 1\ra =\t2*τ", i < 5 ? "\ufeff" : "");
    char bytes[200], *end = bytes;
    size_t unread = strlen(text), room = sizeof bytes;
    iconv_t converter = iconv_open(encodings[i % 5], "UTF-8");
    cr_assert_eq(iconv(converter, &text, &unread, &end, &room), 0);
    iconv_close(converter);
    cr_expect_str_eq(last_value(bytes, (size_t)(end - bytes)), "(2*τ)");
  }
  const char *legacy = "# M\xfcller \x81\na =\xa0τ \x96 2\xd7y\x1a";
  cr_expect_str_eq(last_value(legacy, strlen(legacy)), "(τ-(2*y))");
}

Test(syntax, shows_the_line_with_a_caret_under_the_mistake) {
  const char *text = "# first\r\n\tτ = 2xy + 1";
  cr_assert_null(parse_bytes(text, strlen(text)));
  cr_expect_str_eq(lfa_error_message(test_context),
                   "t.spec:2:7: error: an operator is missing before 'xy'\n"
                   "   τ = 2xy + 1\n"
                   "        ^~\n"
                   "  write a product with *, as in 2*xy");
}

Test(syntax, names_cause_and_remedy) {
  expect_mistake("a = x**2", "t.spec:1:6:", "x^2");
  expect_mistake("a = f(1 + (2)\nb = 3", "t.spec:1:6:", "'(' is not closed");
  expect_mistake("a = [1, 2", "t.spec:1:5:", "never closed");
  expect_mistake("a = (1]", "t.spec:1:5:", "expected ')' before ']'");
  expect_mistake("a = 1)", "t.spec:1:6:", "closes no bracket");
  expect_mistake("a = 1 +\n 2", "t.spec:1:8:", "while a ( or [ is open");
  expect_mistake("a = [1, 2; 3]", "t.spec:1:12:", "differ in length");
  expect_mistake("a = [-1 -1]", "t.spec:1:9:", "commas");
  expect_mistake("a = [-1 2 -1]", "t.spec:1:9:", "commas");
  expect_mistake("a = [-1, -1, -1\n -1, 8, -1\n -1, -1, -1]", "t.spec:2:2:", "; between the rows");
  expect_mistake("param w > 0", "t.spec:1:9:", "(0, inf)");
  expect_mistake("param a in [0, 1], b", "t.spec:1:18:", "a line of its own");
  expect_mistake("a = 0,5", "t.spec:1:6:", "0.5");
  expect_mistake("a = 1.2.3", "t.spec:1:5:", "not a number");
  expect_mistake("a = b = c", "t.spec:1:7:", "==");
  expect_mistake("a = ½", "t.spec:1:5:", "U+00BD");
  expect_mistake("% note", "t.spec:1:1:", "starts with #");
  expect_mistake("reprot a = 1", "t.spec:1:1:", "did you mean 'report'?");
  expect_mistake("radius(S * C)", "t.spec:1:1:", "report NAME = radius(...)");
  expect_mistake("report radius(S)", "t.spec:1:8:", "report NAME = radius(...)");
  expect_mistake("param w = 1", "t.spec:1:9:", "--set");
  expect_mistake("use \"a.spec", "t.spec:1:5:", "closing");
  expect_mistake("space V {\n cell R {\n  spna 1", "t.spec:3:3:", "did you mean 'span'?");
  expect_mistake("space V {\n basis { on R: 1 }\nK = 1", "t.spec:1:9:", "'{' is not closed");
  expect_mistake("space V { cell R { span 1 } }", "t.spec:1:11:", "no dof");
  expect_mistake("# nothing\n\n", "t.spec:", "empty");
  expect_mistake("\x7f"
                 "ELF\x02",
                 "t.spec:", "binary");
}

static const char *repeated(const char *start, const char *piece, int count) {
  lfa_text text = {0};
  lfa_append(test_context, &text, "%s", start);
  for (int i = 0; i < count; i++)
    lfa_append(test_context, &text, "%s", piece);
  return lfa_text_string(&text);
}

Test(syntax, refuses_what_is_past_a_limit) {
  const char *nesting[] = {"(", "-", "not ", "2^", "x=>", "f(", "["};
  for (int i = 0; i < 7; i++)
    expect_mistake(repeated("a = ", nesting[i], 20000), "t.spec:1:", "limit of 500 levels");
  expect_mistake(repeated("a = b", "'", 20000), "t.spec:1:", "limit of 500 levels");
  cr_expect_lt(strlen(lfa_error_message(test_context)), 600);
  expect_mistake("a = 1e999999999999999999999", "t.spec:1:5:", "limit of 10000 digits");
  expect_mistake(repeated("a = ", "1", 20000), "t.spec:1:5:", "limit of 10000 digits");
  expect_mistake(repeated("", "n", 201), "t.spec:1:1:", "limit of 200 bytes");
  expect_mistake(repeated("#", repeated("", " ", 1024), GEN_MAX_FILE_BYTES / 1024),
                 "t.spec:", "limit");
}

Test(syntax, keeps_a_long_sum_shallow) {
  const char *text = repeated("a = 0", " + x", 50000);
  const gen_file *file = parse_bytes(text, strlen(text));
  cr_assert_not_null(file);
  cr_expect_eq(file->statements.items[0].value->operands.count, 50001);
}

Test(syntax, tells_a_folder_from_a_missing_file) {
  cr_expect_null(gen_source_read(test_context, "tests", (gen_place){0}));
  cr_expect(strstr(lfa_error_message(test_context), "is a folder"));
  lfa_clear_error(test_context);
  cr_expect_null(gen_source_read(test_context, "tests/none.spec", (gen_place){0}));
  cr_expect_str_eq(lfa_error_message(test_context), "there is no file 'tests/none.spec'");
}
