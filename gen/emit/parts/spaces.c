/* The basis functions of the spec's spaces, for figures. */
#include "gen/emit/emitter.h"

/* A basis past these is not listed: nobody would look at its figure. */
enum { MOST_FUNCTIONS = 32, MOST_MONOMIALS = 6000, MONOMIALS_IN_LINE = 2 };

typedef struct {
  lfa_context *context;
  int number; /* of the space */
  lfa_text monomials, pieces;
  int monomial_count, piece_count;
} basis_writer;

static const char *nearest(lfa_context *context, const fmpq *value) {
  return gen_c_double(context, lfa_fmpq_double(value));
}

/* Around a corner of the piece, where the powers stay small and doubles do not cancel. */
static void write_piece(basis_writer *self, int function, gen_piece piece) {
  static const fmpq ones[LFA_MAX_DIM] = {{1, 1}, {1, 1}, {1, 1}};
  lfa_context *context = self->context;
  const gen_region *region = piece.region;
  const gen_polynomial *local =
      gen_polynomial_substitute(context, piece.polynomial, ones, region->corners[0]->at);
  lfa_append(context, &self->pieces, "    {%d, %d, {", function,
             region->kind == GEN_REGION_SIMPLEX);
  for (int i = 0; i < region->corner_count; i++) {
    const fmpq *corner = region->corners[i]->at;
    lfa_append(context, &self->pieces, "%s{%s, %s, %s}", i ? ", " : "", nearest(context, corner),
               nearest(context, corner + 1), nearest(context, corner + 2));
  }
  lfa_append(context, &self->pieces, "}, %d, monomials_%d + %d},\n",
             gen_polynomial_term_count(local), self->number, self->monomial_count);
  self->piece_count++;
  fmpq *value = lfa_fmpq_new(context);
  for (int i = 0; i < gen_polynomial_term_count(local); i++) {
    const gen_index power = gen_polynomial_term(value, local, i);
    lfa_append(context, &self->monomials, "%s{{%d, %d, %d}, %s},",
               i % MONOMIALS_IN_LINE ? " " : "\n    ", power.at[0], power.at[1], power.at[2],
               nearest(context, value));
    self->monomial_count++;
  }
}

static bool write_basis(basis_writer *self, const gen_component *space) {
  for (int function = 0; function < space->unknowns; function++) {
    if (space->unknowns > MOST_FUNCTIONS)
      return false;
    const gen_basis_function basis =
        gen_space_basis_function(self->context, space->space, function);
    for (int i = 0; i < basis.pieces.count; i++) {
      write_piece(self, function, basis.pieces.items[i]);
      if (self->monomial_count > MOST_MONOMIALS)
        return false;
    }
  }
  return self->monomial_count > 0;
}

void gen_write_spaces(gen_emitter *emitter, lfa_text *out, lfa_text *fields) {
  lfa_context *context = emitter->context;
  const gen_model *model = emitter->model;
  lfa_text rows = {0};
  for (int i = 0; i < model->spaces.count; i++) {
    const gen_component *space = model->spaces.items[i].component;
    basis_writer basis = {.context = context, .number = i};
    lfa_append(context, &rows, "    {%s, %d, {%d, %d, %d}, ",
               gen_c_string(context, model->spaces.items[i].name), space->unknowns,
               space->mesh.at[0], space->mesh.at[1], space->mesh.at[2]);
    if (!write_basis(&basis, space)) {
      lfa_append(context, &rows, "0, 0},\n");
      continue;
    }
    lfa_append(context, &rows, "%d, pieces_%d},\n", basis.piece_count, i);
    lfa_append(context, out,
               "\nstatic const lfa_monomial monomials_%d[] = {%s\n};\n"
               "static const lfa_piece pieces_%d[] = {\n%s};\n",
               i, lfa_text_string(&basis.monomials), i, lfa_text_string(&basis.pieces));
  }
  gen_write_list(emitter, out, fields, "lfa_space", "space", model->spaces.count, &rows);
}
