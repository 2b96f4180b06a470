/* The files in out/NAME, as other projects use them. */
#include "tests/gen/kernels.h"

TEST_COMMAND_SUITE(embedding);

/* Every routine of the templates, a rounded basis, and text that C would like to interpret. */
static const char awkward[] =
    "# \"quotes\" \\ */ /* ?\?/ %s é\n"
    "param double, τ, tau\nV = lagrange(1)\nK = stiffness(V)\n"
    "report int = double * K + τ * shift(V, 1) + tau  # */ ?\?/ \\\n"
    "report int_ = 0 * K\n"
    "B = [stiffness(lobatto(3)) + I, 1; 0, mass(lobatto(3))]\n"
    "report large = inv(B)' * inv(inv(B) - 2) + [inv(mass(lobatto(3))), 0; 0, "
    "stiffness(lobatto(3))]\n"
    "report long = 3^9000 / 4^7000 * K\nreport ρ = radius(sqrt(2) * inv(K + 1))\n"
    "report huge = 1e400 * K\n";

static const char caller[] =
    "#include \"2d-poisson.h\"\n#include \"lfa.h\"\n#include <stdio.h>\n"
    "int main(void) {\n"
    "  double arguments[spec_2d_poisson_int_arguments], work[spec_2d_poisson_int_work];\n"
    "  double phi[] = {0, 3.141592653589793}, real[2], imaginary[2];\n"
    "  spec_2d_poisson_entry entries[spec_2d_poisson_int_entries];\n"
    "  arguments[spec_2d_poisson_int_double_index] = 1;\n"
    "  arguments[spec_2d_poisson_int_tau_index] = 10;\n"
    "  arguments[spec_2d_poisson_int_tau_2_index] = 100;\n"
    "  spec_2d_poisson_int_stencil(arguments, entries);\n"
    "  for (int i = 0; i < spec_2d_poisson_int_entries; i++)\n"
    "    printf(\"%d:%g \", entries[i].shift[0], entries[i].value);\n"
    "  spec_2d_poisson_int_batch(2, phi, arguments, real, imaginary, work);\n"
    "  printf(\"%g %g \", real[0], real[1]);\n"
    "  printf(\"%d \", spec_lfa_r_symbol(phi, 0, real, imaginary, work));\n"
    "  printf(\"%d \", spec_lfa_r_symbol(phi + 1, 0, real, imaginary, work));\n"
    "  printf(\"%g %s\", real[0], spec_2d_poisson_kernel.parameters[1].name);\n"
    "}\n";

static test_process run_ok(const char *const *words) {
  const test_process run = test_run(test_context, test_scratch, NULL, words);
  cr_assert(run.status == 0, "%s gave %d:\n%s%s", words[0], run.status, run.out, run.err);
  return run;
}

static const char *lfagen(void) {
  return test_build_path(test_context, "lfagen");
}

static void generate(const char *file, const char *spec) {
  const test_process run =
      test_run(test_context, test_scratch, NULL,
               TEST_WORDS(lfagen(), test_write(test_context, test_scratch, file, spec), "--method",
                          "sampled"));
  cr_assert(run.status == 0 || run.status == 3, "%s", run.err);
}

Test(embedding, two_kernels_build_without_warnings_and_serve_c_and_cxx) {
  generate("2d-poisson.spec", awkward);
  generate("lfa.spec", "report r = inv(stiffness(lagrange(1)))");
  test_write(test_context, test_scratch, "caller.c", caller);
  const char *const compilers[] = {"clang", "gcc"};
  for (int i = 0; i < 2; i++)
    run_ok(TEST_WORDS(compilers[i], "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "-c",
                      "-Iout/2d-poisson", "-Iout/lfa", "out/2d-poisson/2d-poisson.c",
                      "out/lfa/lfa.c", "caller.c"));
  const char *expected = "-1:-1 0:102 1:9 110 94 0 1 0.25 τ";
  run_ok(TEST_WORDS("gcc", "caller.o", "2d-poisson.o", "lfa.o", "-lm"));
  cr_expect_str_eq(run_ok(TEST_WORDS("./a.out")).out, expected);
  run_ok(TEST_WORDS("g++", "-Wall", "-Wextra", "-pedantic", "-Werror", "-Iout/2d-poisson",
                    "-Iout/lfa", "2d-poisson.o", "lfa.o", "-x", "c++", "caller.c"));
  cr_expect_str_eq(run_ok(TEST_WORDS("./a.out")).out, expected);
  const char *needed = run_ok(TEST_WORDS("nm", "--undefined-only", "2d-poisson.o")).out;
  TEST_EXPECT_NOT_IN(needed, "alloc");
  TEST_EXPECT_NOT_IN(needed, "lfa_");
}

Test(embedding, the_stamped_command_writes_the_same_bytes) {
  const char *path = test_write(test_context, test_scratch, "it's $a *.spec",
                                "p = 1\nparam w\nreport idle = 0\nK = stiffness(bspline(p))\n"
                                "report r = radius(jacobi(K, w))");
  run_ok(TEST_WORDS(lfagen(), path, "--set", "w=1", "--only", "r", "--set", "p=2.0", "--out",
                    "first"));
  const char *source = test_read(test_context, test_scratch, "first/it's $a */it_s_a.c");
  cr_assert(source);
  TEST_EXPECT_IN(source, "Operations for one frequency");
  const char *options = strstr(source, " *   lfagen ") + strlen(" *   lfagen ");
  run_ok(TEST_WORDS("sh", "-c",
                    lfa_format(test_context, "\"$0\" %.*s", (int)strcspn(options, "\n"), options),
                    lfagen()));
  run_ok(TEST_WORDS("diff", "-r", "first", "out"));
}

Test(embedding, the_analyzer_prints_what_lfagen_prints) {
  const char *spec =
      "space V = lagrange(2)\nparam τ in [0, 2]\nK = stiffness(V)\nS = jacobi(K, τ)\n"
      "report rate = radius(S * correction(K, prolongation(V)) * S)\n"
      "report stable = radius(S) <= 1\nreport A = K";
  const char *path = test_write(test_context, test_scratch, "my \"p2\" #$(x).spec", spec);
  const char *folder = "out/my \"p2\" #$(x)";
  const test_process whole = run_ok(TEST_WORDS(lfagen(), path, "--standard"));
  const test_process fixed = run_ok(TEST_WORDS(lfagen(), path, "--standard", "--set", "τ=1"));
  cr_assert(remove(path) == 0);
  run_ok(TEST_WORDS("make", "-C", folder, "CFLAGS=-O0"));
  const char *analyzer = lfa_format(test_context, "%s/analyze", folder);
  const char *last_line =
      lfa_format(test_context, "\nKernel: %s/my_p2_x.c and my_p2_x.h\n", folder);
  cr_expect_str_eq(
      lfa_format(test_context, "%s%s", run_ok(TEST_WORDS(analyzer, "--standard")).out, last_line),
      whole.out);
  cr_expect_str_eq(lfa_format(test_context, "%s%s",
                              run_ok(TEST_WORDS(analyzer, "--standard", "--set", "τ=1")).out,
                              last_line),
                   fixed.out);
  TEST_EXPECT_IN(fixed.out, "193/196");
}

Test(embedding, earlier_output_and_the_users_files_are_kept) {
  TEST_ASSERT_STATUS(test_lfagen("report r = 1", TEST_WORDS("--json")), 0);
  const char *first = test_output("test.c");
  test_write(test_context, test_scratch, "out/test/notes.txt", "mine");
  TEST_ASSERT_STATUS(test_lfagen("report r = 1 / 0", TEST_WORDS("--json")), 2);
  TEST_ASSERT_STATUS(test_lfagen("report r = 2", TEST_WORDS("--set", "typo=1")), 2);
  test_write(test_context, test_scratch, "out/test/Makefile", "mine too");
  const test_process blocked = test_lfagen("report r = 3", TEST_WORDS("--json"));
  TEST_ASSERT_STATUS(blocked, 1);
  TEST_EXPECT_IN(blocked.err, "Makefile");
  cr_expect_str_eq(test_output("test.c"), first);
  cr_expect_str_eq(test_output("Makefile"), "mine too");
  cr_expect_str_eq(test_output("notes.txt"), "mine");
}

Test(embedding, a_spec_may_come_from_standard_input) {
  const test_process run =
      test_run(test_context, test_scratch, "report r = 2^10", TEST_WORDS(lfagen(), "-"));
  TEST_ASSERT_STATUS(run, 0);
  TEST_EXPECT_IN(run.out, "1024");
  TEST_EXPECT_IN(run.out, "out/stdin/stdin.c");
}
