#include <criterion/criterion.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "runtime/work/crew.h"
#include "tests/support/lfagen.h"

enum { MEBIBYTES = 100, SECONDS = 60 };

static lfa_context *context;
static lfa_crew *crew;

static void begin(void) {
  static const lfa_task task = {0};
  context = lfa_context_new();
  crew = lfa_crew_new(context, &task, 1, MEBIBYTES);
}

static void end(void) {
  lfa_context_free(context);
}

TestSuite(crew, .init = begin, .fini = end, .timeout = TEST_SECONDS);

typedef enum { ANSWER, REFUSE, HANG, GROW, CRASH } behaviour;

static json_t *job(lfa_workshop *shop, int kind, const json_t *input) {
  (void)input;
  lfa_stage(shop->context, "degree %d", 110);
  if (kind == REFUSE)
    lfa_fail(shop->context, LFA_ERROR_NO_VALUE, "no such thing");
  if (kind == CRASH)
    raise(SIGUSR1);
  for (int i = 0; kind == GROW && i < 2 * MEBIBYTES; i++)
    memset(lfa_allocate(shop->context, 1, 1 << 20), 1, 1 << 20);
  if (kind == HANG || kind == GROW)
    pause();
  return kind == ANSWER ? json_integer(getpid()) : NULL;
}

static lfa_reply run(behaviour kind, double seconds) {
  return lfa_crew_run(context, crew, 0, (lfa_job){job, (int)kind, NULL}, seconds);
}

static pid_t worker(void) {
  const pid_t id = (pid_t)json_integer_value(run(ANSWER, SECONDS).value);
  cr_assert(id > 0 && id != getpid());
  return id;
}

Test(crew, a_worker_lives_on_after_an_error) {
  const pid_t first = worker();
  const lfa_reply reply = run(REFUSE, SECONDS);
  cr_expect_eq(reply.error, LFA_ERROR_NO_VALUE);
  cr_expect_str_eq(reply.message, "no such thing");
  cr_expect_eq(worker(), first);
}

static void expect_ended(behaviour kind, double seconds, lfa_error_kind error, const char *words) {
  const pid_t first = worker();
  const lfa_reply reply = run(kind, seconds);
  cr_assert_eq(reply.error, error);
  cr_expect(strstr(reply.message, words) && strstr(reply.message, "degree 110"), "%s",
            reply.message);
  cr_expect_eq(kill(first, 0), -1);
  cr_expect_neq(worker(), first);
}

Test(crew, the_time_limit_holds_and_names_the_stage) {
  expect_ended(HANG, 0.5, LFA_ERROR_TOO_HARD, "out of time after 0.5 s");
}

Test(crew, the_memory_limit_holds_and_names_the_stage) {
  expect_ended(GROW, SECONDS, LFA_ERROR_TOO_HARD, "out of memory at 100 MiB");
}

Test(crew, the_memory_of_a_large_host_does_not_count) {
  memset(lfa_allocate(context, MEBIBYTES + 20, 1 << 20), 1, (MEBIBYTES + 20) << 20);
  expect_ended(HANG, 0.5, LFA_ERROR_TOO_HARD, "out of time");
}

Test(crew, a_worker_holds_no_pipe_of_its_host_open) {
  int ends[2];
  cr_assert_eq(pipe(ends), 0);
  worker();
  close(ends[1]);
  struct pollfd reader = {ends[0], POLLIN, 0};
  cr_expect(poll(&reader, 1, 0) == 1 && (reader.revents & POLLHUP));
}

Test(crew, a_crash_is_an_internal_error) {
  expect_ended(CRASH, SECONDS, LFA_ERROR_INTERNAL, "crashed");
}

Test(crew, workers_end_with_the_context) {
  const pid_t id = worker();
  lfa_context_free(context);
  context = NULL;
  cr_expect_eq(kill(id, 0), -1);
}
