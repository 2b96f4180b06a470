/* What the tests of the spectrum and the prover share. */
#ifndef TESTS_RUNTIME_PROVE_FIXTURE_H
#define TESTS_RUNTIME_PROVE_FIXTURE_H

#include "runtime/algebra/poly.h"
#include "runtime/task.h"
#include "tests/support/lfagen.h"

/* In x, y, z for the variables 0 to 2; p for 3; and v, a, b, c for 6 to 9. */
const lfa_poly *test_poly(const char *text);

const fmpq *test_fraction(const char *text);

/* The task for a spec, after the lines of the Courant element's space V and stiffness matrix K. */
const lfa_task *test_task(const char *text, const char *settings);

/* The node of its first report. */
const lfa_node *test_query(const lfa_task *task);

#endif
