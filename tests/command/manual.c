/* Runs the examples of the README and of docs/, each page in a folder of its own.
 *
 * A `spec` block whose first line is "# NAME.spec" is saved under that name. Any other is run, and
 * an `output` block after it holds what it prints. In a `console` block, each line "$ ./lfagen ..."
 * is run, and the lines below hold what it prints. Printed lines must appear in order; runs of
 * blanks count as one, and "..." stands for the rest of a line. */
#include <glob.h>
#include <unistd.h>

#include "tests/support/lfagen.h"

TEST_COMMAND_SUITE(manual);

typedef struct {
  const char *name, *folder;
  char *unread;        /* of the page */
  const char *printed; /* by the last command, from the first line not yet matched */
  int commands;
} page;

static bool starts_with(const char *text, const char *start) {
  return !strncmp(text, start, strlen(start));
}

/* Each line starts after a newline, and has no blanks at its ends and no two in a row. */
static char *squeezed(const char *text) {
  char *result = LFA_NEW(test_context, char, strlen(text) + 3), *end = result;
  for (*end++ = '\n'; *text; text++) {
    end -= *text == '\n' && end[-1] == ' ';
    if (*text != ' ' || (end[-1] != ' ' && end[-1] != '\n'))
      *end++ = *text;
  }
  *end = '\n';
  return result;
}

static void expect_printed(page *p, const char *line) {
  char *wanted = squeezed(line), *dots = strstr(wanted, "...\n");
  if (dots)
    *dots = '\0';
  if (!*line || !wanted[1])
    return;
  const char *found = strstr(p->printed, wanted);
  cr_assert_not_null(found, "%s shows \"%s\", which is not in:%s", p->name, line, p->printed);
  p->printed = found + strlen(wanted) - 1;
}

static int run_command(page *p, const char *command) {
  const test_process run = test_run(test_context, p->folder, NULL, TEST_WORDS("sh", "-c", command));
  p->printed = squeezed(lfa_format(test_context, "%s%s", run.out, run.err));
  p->commands++;
  return run.status;
}

/* NULL at the end of the block. */
static const char *block_line(page *p) {
  const char *line = strsep(&p->unread, "\n");
  return line && !starts_with(line, "```") ? line : NULL;
}

static void read_spec(page *p) {
  const char *line = block_line(p);
  const bool is_named = starts_with(line, "# ") && strstr(line, ".spec") && !strchr(line + 2, ' ');
  const char *name = is_named ? line + 2 : "example.spec";
  lfa_text text = {0};
  for (; line; line = block_line(p))
    lfa_append(test_context, &text, "%s\n", line);
  test_write(test_context, p->folder, name, lfa_text_string(&text));
  if (!is_named)
    cr_assert_eq(run_command(p, "./lfagen example.spec"), 0, "%s:%s", p->name, p->printed);
}

static void read_session(page *p) {
  for (const char *line = block_line(p); line; line = block_line(p)) {
    const bool shows_mistake =
        p->unread && starts_with(p->unread + strcspn(p->unread, " "), " error: ");
    if (starts_with(line, "$ ./lfagen "))
      cr_assert_eq(run_command(p, line + 2), shows_mistake ? 2 : 0, "%s: %s%s", p->name, line,
                   p->printed);
    else
      expect_printed(p, line);
  }
}

static void link_into(const page *p, const char *target, const char *name) {
  cr_assert_eq(symlink(target, lfa_format(test_context, "%s/%s", p->folder, name)), 0);
}

static int run_page(const char *name) {
  page p = {name, test_folder(test_context),
            lfa_format(test_context, "%s", test_read(test_context, ".", name)), "", 0};
  link_into(&p, test_build_path(test_context, "lfagen"), "lfagen");
  link_into(&p, test_project_path(test_context, "specs"), "specs");
  for (const char *line; (line = strsep(&p.unread, "\n"));)
    if (!strcmp(line, "```spec"))
      read_spec(&p);
    else if (!strcmp(line, "```console") || !strcmp(line, "```output"))
      read_session(&p);
  return p.commands;
}

static int for_each_page(int (*visit)(const char *name)) {
  glob_t pages;
  cr_assert_eq(glob("docs/*.md", 0, NULL, &pages), 0);
  int count = visit("README.md");
  for (size_t i = 0; i < pages.gl_pathc; i++)
    count += visit(pages.gl_pathv[i]);
  globfree(&pages);
  return count;
}

Test(manual, examples_print_what_the_pages_show) {
  cr_expect_geq(for_each_page(run_page), 10);
}

static int follow_links(const char *name) {
  const char *folder = starts_with(name, "docs/") ? "docs" : ".";
  int count = 0;
  for (const char *at = test_read(test_context, ".", name); (at = strstr(at, "](")); count++) {
    at += 2;
    const char *target = lfa_format(test_context, "%s/%.*s", folder, (int)strcspn(at, "#)"), at);
    cr_expect(strstr(target, "://") || access(target, F_OK) == 0, "%s links to %s", name, target);
  }
  return count;
}

Test(manual, links_lead_to_files) {
  cr_expect_geq(for_each_page(follow_links), 10);
}
