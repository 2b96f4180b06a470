/* A space's basis functions, and a coarse mode with its two fine harmonics. */
#include <complex.h>
#include <math.h>

#include "runtime/figure/figure.h"
#include "runtime/figure/plot.h"

enum { CURVE_POINTS = 480, MAP_POINTS = 48, MOST_MAPS = 9, MODE_CELLS = 16, MODE_POINTS = 385 };
static const double EDGE = 1e-12;

typedef struct {
  double low[LFA_MAX_DIM], high[LFA_MAX_DIM];
} box;

typedef struct {
  const lfa_space *space;
  int dim;
  box *supports; /* of each basis function */
  box whole;
} basis;

static int corner_count(const basis *b, const lfa_piece *piece) {
  return piece->is_simplex ? b->dim + 1 : 2;
}

static void widen(box *bounds, const double *point) {
  for (int a = 0; a < LFA_MAX_DIM; a++) {
    bounds->low[a] = fmin(bounds->low[a], point[a]);
    bounds->high[a] = fmax(bounds->high[a], point[a]);
  }
}

static basis basis_of(lfa_context *context, const lfa_space *space, int dim) {
  const box empty = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
  basis b = {space, dim, LFA_NEW(context, box, space->unknowns), empty};
  for (int i = 0; i < space->unknowns; i++)
    b.supports[i] = empty;
  for (const lfa_piece *piece = space->pieces; piece < space->pieces + space->piece_count;
       piece++) {
    for (int c = 0; c < corner_count(&b, piece); c++) {
      widen(&b.supports[piece->basis_function], piece->corners[c]);
      widen(&b.whole, piece->corners[c]);
    }
  }
  return b;
}

static double middle(const box *bounds, int axis) {
  return (bounds->low[axis] + bounds->high[axis]) / 2;
}

/* The signed volume of the simplex, with x in place of one corner, if `replaced` is one. */
static double volume(const lfa_piece *piece, int dim, int replaced, const double *x) {
  double m[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  for (int c = 1; c <= dim; c++)
    for (int a = 0; a < dim && a < LFA_MAX_DIM; a++)
      m[c - 1][a] =
          (c == replaced ? x : piece->corners[c])[a] - (replaced ? piece->corners[0] : x)[a];
  return m[0][0] * (m[1][1] * m[2][2] - m[1][2] * m[2][1]) -
         m[0][1] * (m[1][0] * m[2][2] - m[1][2] * m[2][0]) +
         m[0][2] * (m[1][0] * m[2][1] - m[1][1] * m[2][0]);
}

static bool holds(const lfa_piece *piece, int dim, const double *x) {
  for (int c = 0; piece->is_simplex && c <= dim; c++)
    if (volume(piece, dim, c, x) / volume(piece, dim, LFA_NONE, x) < -EDGE)
      return false;
  for (int a = 0; !piece->is_simplex && a < dim && a < LFA_MAX_DIM; a++)
    if (x[a] < piece->corners[0][a] - EDGE || x[a] > piece->corners[1][a] + EDGE)
      return false;
  return true;
}

static double value_at(const basis *b, int function, const double *x) {
  for (int i = 0; i < b->space->piece_count; i++) {
    const lfa_piece *piece = &b->space->pieces[i];
    if (piece->basis_function != function || !holds(piece, b->dim, x))
      continue;
    double sum = 0;
    for (const lfa_monomial *m = piece->monomials; m < piece->monomials + piece->monomial_count;
         m++) {
      double term = m->value;
      for (int a = 0; a < LFA_MAX_DIM; a++)
        term *= pow(x[a] - piece->corners[0][a], m->power[a]);
      sum += term;
    }
    return sum;
  }
  return 0;
}

static double between(double low, double high, double share) {
  return low + (high - low) * share;
}

static void draw_curves(lfa_plot *plot, const basis *b) {
  const int count = b->space->unknowns;
  double *row = LFA_NEW(plot->context, double, count + 1);
  LFA_DATA(plot, "# x, then each basis function of cell 0\n");
  for (int i = 0; i <= CURVE_POINTS; i++) {
    row[0] = between(b->whole.low[0], b->whole.high[0], (double)i / CURVE_POINTS);
    for (int f = 0; f < count; f++)
      row[f + 1] = row[0] < b->supports[f].low[0] - EDGE || row[0] > b->supports[f].high[0] + EDGE
                       ? NAN
                       : value_at(b, f, (double[LFA_MAX_DIM]){row[0]});
    lfa_plot_row(plot, row, count + 1);
  }
  const int h = b->space->scale[0];
  const long reach = lround(ceil((b->whole.high[0] - b->whole.low[0]) / h));
  lfa_plot_label(plot, "title", lfa_format(plot->context, "Basis of %s", b->space->name));
  LFA_SCRIPT(plot,
             "set xlabel 'x'\nset xrange [%g:%g]\nset xtics %d\nset grid xtics\n"
             "plot for [n=-%ld:%ld] for [f=1:%d] data using ($1 + %d*n):(column(f + 1)) with lines "
             "linestyle 11, \\\n"
             "     for [f=1:%d] data using 1:(column(f + 1)) with lines linetype f\n",
             b->whole.low[0] - h / 2.0, b->whole.high[0] + h / 2.0, h, reach, reach, count, h,
             count);
}

static void draw_maps(lfa_plot *plot, const basis *b) {
  const int count = b->space->unknowns < MOST_MAPS ? b->space->unknowns : MOST_MAPS;
  const int columns = (int)ceil(sqrt(count)), rows = (count + columns - 1) / columns;
  plot->width = columns > 1 ? 360 * columns : 0;
  plot->height = columns > 1 ? 300 * rows : 0;
  LFA_DATA(plot, "# x, y and the value, in one block for each basis function\n");
  LFA_SCRIPT(plot,
             "set size ratio -1\nset xtics 1\nset ytics 1\nset autoscale fix\n"
             "set xlabel 'x'\nset ylabel 'y'\nset multiplot layout %d,%d\n",
             rows, columns);
  for (int f = 0; f < count; f++) {
    const double z = middle(&b->supports[f], 2);
    for (int j = 0; j <= MAP_POINTS; j++) {
      for (int i = 0; i <= MAP_POINTS; i++) {
        const double x[] = {between(b->whole.low[0], b->whole.high[0], (double)i / MAP_POINTS),
                            between(b->whole.low[1], b->whole.high[1], (double)j / MAP_POINTS), z};
        lfa_plot_row(plot, (double[]){x[0], x[1], value_at(b, f, x)}, 3);
      }
    }
    LFA_DATA(plot, "\n\n");
    lfa_plot_label(plot, "title",
                   lfa_format(plot->context, "%s, %d of %d%s", b->space->name, f + 1,
                              b->space->unknowns,
                              b->dim == 3 ? lfa_format(plot->context, ", z = %g", z) : ""));
    LFA_SCRIPT(plot, "plot data index %d with image\n", f);
  }
  LFA_SCRIPT(plot, "unset multiplot\n");
}

/* The function whose coefficient is exp(i phi x) at the middle x of each support, on a line along
 * the first axis. Lengths are in cells. */
static double complex mode_at(const basis *b, double phi, double x) {
  const int *h = b->space->scale;
  double complex sum = 0;
  for (int f = 0; f < b->space->unknowns; f++) {
    const box *support = &b->supports[f];
    long first[LFA_MAX_DIM] = {0}, last[LFA_MAX_DIM] = {0};
    for (int a = 0; a < b->dim; a++) {
      first[a] = lround(ceil((a ? 0 : x) - support->high[a] / h[a] + EDGE));
      last[a] = lround(floor((a ? 0 : x) - support->low[a] / h[a] + EDGE));
    }
    for (long i = first[0]; i <= last[0]; i++)
      for (long j = first[1]; j <= last[1]; j++)
        for (long k = first[2]; k <= last[2]; k++)
          sum += cexp(_Complex_I * phi * ((double)i + middle(support, 0) / h[0])) *
                 value_at(
                     b, f,
                     (double[]){(x - (double)i) * h[0], (double)(-j * h[1]), (double)(-k * h[2])});
  }
  return sum;
}

/* A shift by one fine cell multiplies the two harmonics by exp(i theta) and by its negative. */
static void draw_modes(lfa_plot *plot, const basis *b) {
  const double theta = M_PI / 4;
  LFA_DATA(plot, "# x in fine cells; real parts of the coarse mode and of its two harmonics\n");
  for (int i = 0; i < MODE_POINTS; i++) {
    const double x = MODE_CELLS * (double)i / (MODE_POINTS - 1);
    const double complex here = mode_at(b, 2 * theta, x / 2);
    const double complex moved = cexp(-_Complex_I * theta) * mode_at(b, 2 * theta, (x + 1) / 2);
    lfa_plot_row(plot, (double[]){x, creal(here), creal(here + moved) / 2, creal(here - moved) / 2},
                 4);
  }
  LFA_SCRIPT(plot, "set title 'A coarse mode and its fine harmonics, θ = π/4'\n"
                   "set xtics 2\nset grid xtics\nset key below maxrows 1 samplen 2\n"
                   "plot data using 1:2 with lines linewidth 5 title 'coarse, 2θ', \\\n"
                   "     data using 1:3 with lines title 'fine, θ', \\\n"
                   "     data using 1:4 with lines title 'fine, θ + π'\n");
}

json_t *lfa_space_figures_job(lfa_workshop *shop, int index, const json_t *input) {
  (void)input;
  lfa_context *context = shop->context;
  const lfa_space *space = &shop->task->kernel->spaces[index];
  if (!space->piece_count) {
    lfa_fail(context, LFA_ERROR_TOO_HARD, "its basis is too large to draw");
    return NULL;
  }
  const basis b = basis_of(context, space, shop->task->kernel->dim);
  json_t *figures = json_array();
  lfa_plot plot = {.context = context,
                   .name = lfa_format(context, "%s-basis", space->name),
                   .caption =
                       lfa_format(context, "The basis functions of one cell of %s.", space->name)};
  (b.dim == 1 ? draw_curves : draw_maps)(&plot, &b);
  lfa_plot_finish(&plot, figures);
  if (index > 0)
    return figures;
  plot = (lfa_plot){.context = context,
                    .name = lfa_format(context, "%s-modes", space->name),
                    .caption =
                        lfa_format(context, "A mode of coarse(%s) is the sum of two harmonics%s.",
                                   space->name, b.dim > 1 ? ", here along x" : "")};
  draw_modes(&plot, &b);
  lfa_plot_finish(&plot, figures);
  return figures;
}
