#include "tests/support/process.h"

#include <fcntl.h>
#include <fts.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "runtime/base/clock.h"

enum { CHUNK_SIZE = 4096, SIGNAL_BASE = 128, NOT_STARTED = 127 };

static void require(bool is_done, const char *what) {
  if (is_done)
    return;
  perror(what);
  abort();
}

static void remove_folder(void *path) {
  FTS *tree = fts_open((char *const[]){path, NULL}, FTS_PHYSICAL | FTS_NOCHDIR, NULL);
  require(tree, path);
  for (const FTSENT *entry = fts_read(tree); entry; entry = fts_read(tree))
    if (entry->fts_info != FTS_D)
      remove(entry->fts_path);
  fts_close(tree);
}

const char *test_folder(lfa_context *context) {
  const char *base = getenv("TMPDIR");
  char *path = lfa_allocate_with(context, PATH_MAX, remove_folder);
  snprintf(path, PATH_MAX, "%s/lfagen-test-XXXXXX", base ? base : "/tmp");
  require(mkdtemp(path), path);
  return path;
}

const char *test_write(lfa_context *context, const char *folder, const char *name,
                       const char *text) {
  const char *path = lfa_format(context, "%s/%s", folder, name);
  FILE *file = fopen(path, "w");
  require(file && fputs(text, file) >= 0 && fclose(file) == 0, path);
  return path;
}

const char *test_read(lfa_context *context, const char *folder, const char *name) {
  FILE *file = fopen(lfa_format(context, "%s/%s", folder, name), "r");
  if (!file)
    return NULL;
  lfa_text text = {0};
  char chunk[CHUNK_SIZE];
  while (fgets(chunk, sizeof chunk, file))
    lfa_append(context, &text, "%s", chunk);
  fclose(file);
  return lfa_text_string(&text);
}

const char *test_project_path(lfa_context *context, const char *name) {
  char root[PATH_MAX];
  require(getcwd(root, sizeof root), "getcwd");
  return lfa_format(context, "%s/%s", root, name);
}

const char *test_build_path(lfa_context *context, const char *name) {
  char runner[PATH_MAX];
  require(realpath("/proc/self/exe", runner), "realpath");
  return lfa_format(context, "%.*s/%s", (int)(strrchr(runner, '/') - runner), runner, name);
}

const char *const *test_join(lfa_context *context, const char *const *first,
                             const char *const *second) {
  struct {
    const char **items;
    int count;
  } words = {0};
  for (; *first; first++)
    LFA_PUSH(context, words, *first);
  for (; *second; second++)
    LFA_PUSH(context, words, *second);
  LFA_PUSH(context, words, NULL);
  return words.items;
}

static bool redirect(int stream, const char *name, int flags) {
  const int file = open(name, flags | O_CLOEXEC, 0600);
  return file >= 0 && dup2(file, stream) == stream;
}

test_child test_start(lfa_context *context, const char *folder, const char *input,
                      const char *const *words) {
  test_child child = {.streams = test_folder(context)};
  const char *in = test_write(context, child.streams, "in", input ? input : "");
  const char *out = test_write(context, child.streams, "out", "");
  const char *err = test_write(context, child.streams, "err", "");
  child.start = lfa_now();
  child.id = fork();
  require(child.id >= 0, "fork");
  setpgid(child.id, child.id);
  if (child.id > 0)
    return child;
  signal(SIGINT, SIG_DFL);
  if (redirect(STDIN_FILENO, in, O_RDONLY) && redirect(STDOUT_FILENO, out, O_WRONLY) &&
      redirect(STDERR_FILENO, err, O_WRONLY) && (!folder || chdir(folder) == 0))
    execvp(words[0], (char *const *)words);
  perror(words[0]);
  _exit(NOT_STARTED);
}

static double seconds_of(struct timeval time) {
  return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

test_process test_wait(lfa_context *context, test_child child) {
  int status = 0;
  struct rusage usage = {0};
  require(wait4(child.id, &status, 0, &usage) == child.id, "wait4");
  const double seconds = lfa_now() - child.start;
  return (test_process){.status = WIFEXITED(status) ? WEXITSTATUS(status)
                                                    : SIGNAL_BASE + WTERMSIG(status),
                        .out = test_read(context, child.streams, "out"),
                        .err = test_read(context, child.streams, "err"),
                        .seconds = seconds,
                        .cpu_seconds = seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
                        .mebibytes = (double)usage.ru_maxrss / 1024};
}

test_process test_run(lfa_context *context, const char *folder, const char *input,
                      const char *const *words) {
  return test_wait(context, test_start(context, folder, input, words));
}
