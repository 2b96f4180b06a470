/* make install, uninstall and deb; and the examples of docs/embedding.md, from what is installed.
 */
#include <math.h>

#include "tests/gen/kernels.h"

TEST_COMMAND_SUITE(install);

static const char *run_ok(const char *folder, const char *const *words) {
  const test_process run = test_run(test_context, folder, NULL, words);
  cr_assert(run.status == 0, "%s gave %d:\n%s%s", words[0], run.status, run.out, run.err);
  return run.out;
}

static const char *below(const char *name) {
  return lfa_format(test_context, "%s/%s", test_scratch, name);
}

/* A plain program cannot load a sanitized library, so only the plain build is installed. */
static void make(const char *target, const char *first, const char *second) {
#ifdef __SANITIZE_ADDRESS__
  cr_skip_test("the plain build is installed");
#endif
  run_ok(NULL, TEST_WORDS("make", "-s", target, first, second));
}

/* The text between the next line that is `fence` and the end of that block. */
static const char *next_block(const char **text, const char *fence) {
  const char *start = strstr(*text, fence);
  if (!start)
    return NULL;
  start += strlen(fence);
  *text = strstr(start, "```\n");
  return lfa_format(test_context, "%.*s", (int)(*text - start), start);
}

static double number_after(const char *text, const char *label) {
  const char *found = strstr(text, label);
  return found ? strtod(found + strlen(label), NULL) : NAN;
}

Test(install, serves_the_examples_of_the_manual) {
  const char *prefix = below("prefix");
  make("install", lfa_format(test_context, "PREFIX=%s", prefix), "DESTDIR=");
  const char *page = test_read(test_context, prefix, "share/doc/lfagen/docs/embedding.md");
  const char *outputs[2] = {"", ""};
  for (int i = 0; i < 2; i++) {
    const char *commands = next_block(&page, "```sh\n");
    cr_assert(commands);
    const char *script =
        lfa_format(test_context,
                   "export PATH=\"$0/bin:$PATH\" PKG_CONFIG_PATH=\"$0/lib/pkgconfig\" "
                   "LD_LIBRARY_PATH=\"$0/lib\"\n"
                   "cd \"$0/share/doc/lfagen/docs/examples\"\n%s",
                   commands);
    outputs[i] = run_ok(NULL, TEST_WORDS("sh", "-ec", script, prefix));
    cr_expect_str_eq(outputs[i], next_block(&page, "```text\n"));
  }
  const double predicted = number_after(outputs[0], "predicted rate");
  cr_expect(fabs(number_after(outputs[0], "measured rate") - predicted) < 0.05 * predicted);
}

Test(install, can_be_staged_moved_and_removed) {
  const char *stage = lfa_format(test_context, "DESTDIR=%s", below("it's a stage"));
  make("install", stage, "PREFIX=/opt/x");
  run_ok(test_scratch, TEST_WORDS("cp", "-a", "it's a stage/opt/x", "moved #1 $x"));
  test_write(test_context, test_scratch, "it's a stage/opt/x/share/lfagen/specs/mine.spec", "");
  make("uninstall", stage, "PREFIX=/opt/x");
  cr_expect_str_eq(run_ok(test_scratch, TEST_WORDS("find", "it's a stage", "!", "-type", "d")),
                   "it's a stage/opt/x/share/lfagen/specs/mine.spec\n");
  const char *lfagen = below("moved #1 $x/bin/lfagen");
  TEST_EXPECT_IN(run_ok(test_scratch, TEST_WORDS(lfagen, "p2", "--only", "c_approx")), "1/10");
  test_write(test_context, test_scratch, "own.spec",
             "use \"hermite.spec\"\nreport c = approximation(V)");
  run_ok(test_scratch, TEST_WORDS(lfagen, "own.spec"));
  const char *commands = run_ok(test_scratch, TEST_WORDS("make", "-C", "out/own", "CFLAGS=-O0"));
  TEST_EXPECT_IN(commands, "1 $x/lib/liblfa.a");
  TEST_EXPECT_IN(run_ok(test_scratch, TEST_WORDS("out/own/analyze")), "17/168");
}

Test(install, the_package_declares_its_dependencies_and_runs) {
  if (test_run(test_context, NULL, NULL, TEST_WORDS("dpkg-shlibdeps", "--version")).status != 0)
    cr_skip_test("this is not Debian or Ubuntu");
  const char *package = below("lfagen.deb");
  make("deb", lfa_format(test_context, "PACKAGE=%s", package), "DEB_FLAGS=-Znone");
  const char *depends = run_ok(NULL, TEST_WORDS("dpkg-deb", "--field", package, "Depends"));
  TEST_EXPECT_IN(depends, "libutf8proc");
  TEST_EXPECT_IN(depends, "libflint-dev");
  run_ok(test_scratch, TEST_WORDS("dpkg-deb", "--extract", package, "root"));
  TEST_EXPECT_IN(
      run_ok(test_scratch, TEST_WORDS("root/usr/bin/lfagen", "courant", "--only", "c_approx")),
      "1/3");
}

Test(install, the_man_page_has_every_option) {
  const char *page = test_read(test_context, test_project_path(test_context, "docs"), "lfagen.1");
  const char *help = run_ok(NULL, TEST_WORDS(test_build_path(test_context, "lfagen"), "--help"));
  int count = 0;
  for (const char *option = strstr(help, " --"); option;
       option = strstr(option + 1, " --"), count++)
    TEST_EXPECT_IN(
        page, lfa_format(test_context, "\\-\\-%.*s", (int)strcspn(option + 3, " ,\n"), option + 3));
  cr_expect(count > 10);
}
