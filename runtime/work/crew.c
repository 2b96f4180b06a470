#include "runtime/work/crew.h"

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef _OPENMP
#include <omp.h>
#endif

#include "runtime/base/clock.h"
#include "runtime/base/json.h"

/* Limits and signals are looked at this often. */
enum { TICK_MILLISECONDS = 10 };

enum { CHILD_SOCKET = STDERR_FILENO + 1 };

static const int ENDING_SIGNALS[] = {SIGINT, SIGTERM, SIGHUP};
enum { ENDING_SIGNAL_COUNT = sizeof ENDING_SIGNALS / sizeof *ENDING_SIGNALS };

typedef struct {
  pid_t process; /* 0 if there is none */
  int socket;
  int start_error; /* an errno, if the process could not be made */
  bool is_busy;
  lfa_time_limit limit;
  double inherited; /* MiB of the parent that count as resident from the start */
  double measured;  /* when its memory was last looked at */
} worker_state;

struct lfa_crew {
  const lfa_task *task;
  int size, mebibytes;
  worker_state *workers;
  struct pollfd *polls;
  char (*stages)[LFA_STAGE_SIZE]; /* shared with the workers */
  int turn;
};

/* Returns the status that wait gives. */
static int end_process(worker_state *worker) {
  int status = 0;
  if (worker->process) {
    kill(worker->process, SIGKILL);
    while (waitpid(worker->process, &status, 0) < 0 && errno == EINTR)
      continue;
    close(worker->socket);
  }
  *worker = (worker_state){0};
  return status;
}

static void end_all(lfa_crew *crew) {
  for (int i = 0; i < crew->size; i++)
    end_process(&crew->workers[i]);
}

static void release(void *object) {
  lfa_crew *crew = object;
  end_all(crew);
  munmap(crew->stages, (size_t)crew->size * LFA_STAGE_SIZE);
}

lfa_crew *lfa_crew_new(lfa_context *context, const lfa_task *task, int size, int mebibytes) {
  const lfa_crew fresh = {task,
                          size,
                          mebibytes,
                          LFA_NEW(context, worker_state, size),
                          LFA_NEW(context, struct pollfd, size),
                          mmap(NULL, (size_t)size * LFA_STAGE_SIZE, PROT_READ | PROT_WRITE,
                               MAP_SHARED | MAP_ANONYMOUS, -1, 0),
                          0};
  if (fresh.stages == MAP_FAILED)
    abort();
  lfa_crew *crew = lfa_allocate_with(context, sizeof *crew, release);
  *crew = fresh;
  return crew;
}

/* The child ends when its parent says so or dies. Of the parent's files it keeps only standard
 * error, so it can neither write among the results nor hold a pipe open. */
static void detach(pid_t parent, int socket) {
  if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)
    _exit(EXIT_FAILURE);
  for (int i = 0; i < ENDING_SIGNAL_COUNT; i++)
    signal(ENDING_SIGNALS[i], SIG_IGN);
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
  setlocale(LC_ALL, "C");
  dup2(socket, CHILD_SOCKET);
  if (socket < CHILD_SOCKET)
    close(socket);
  closefrom(CHILD_SOCKET + 1);
  for (int stream = STDIN_FILENO; stream <= STDOUT_FILENO; stream++) {
    close(stream);
    if (open("/dev/null", O_RDWR) != stream)
      _exit(EXIT_FAILURE);
  }
}

static double resident_mebibytes(pid_t process) {
  char text[128];
  snprintf(text, sizeof text, "/proc/%ld/statm", (long)process);
  const int file = open(text, O_RDONLY | O_CLOEXEC);
  if (file < 0)
    return 0;
  const ssize_t length = read(file, text, sizeof text - 1);
  close(file);
  text[length > 0 ? length : 0] = '\0';
  const char *pages = strchr(text, ' ');
  return pages ? (double)(strtol(pages, NULL, 10) * sysconf(_SC_PAGESIZE)) / (1 << 20) : 0;
}

static double used_mebibytes(const worker_state *worker) {
  return resident_mebibytes(worker->process) - worker->inherited;
}

static void start_process(lfa_crew *crew, int number) {
  worker_state *worker = &crew->workers[number];
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
    worker->start_error = errno;
    return;
  }
#ifdef _OPENMP
  omp_pause_resource_all(omp_pause_soft); /* a child would wait for threads that it does not have */
#endif
  const pid_t parent = getpid(), child = fork();
  if (child == 0) {
    close(ends[0]);
    detach(parent, ends[1]);
    lfa_serve_jobs(CHILD_SOCKET, crew->task, crew->stages[number]);
    _exit(EXIT_SUCCESS);
  }
  *worker = child > 0 ? (worker_state){.process = child,
                                       .socket = ends[0],
                                       .inherited = resident_mebibytes(child)}
                      : (worker_state){.start_error = errno};
  close(ends[1]);
  if (child < 0)
    close(ends[0]);
}

void lfa_crew_start(lfa_crew *crew, int number, lfa_job job, lfa_time_limit limit) {
  worker_state *worker = &crew->workers[number];
  crew->stages[number][0] = '\0';
  /* What earlier jobs have left must not count against this one. */
  const bool is_fit = worker->process && used_mebibytes(worker) < crew->mebibytes / 4.0;
  if (!is_fit || !lfa_send_job(worker->socket, job)) {
    end_process(worker);
    start_process(crew, number);
    if (worker->process)
      lfa_send_job(worker->socket, job);
  }
  worker->is_busy = true;
  worker->limit = limit;
}

void lfa_crew_cancel(lfa_crew *crew, int worker) {
  if (lfa_crew_is_busy(crew, worker))
    end_process(&crew->workers[worker]);
}

bool lfa_crew_is_busy(const lfa_crew *crew, int worker) {
  return crew->workers[worker].is_busy;
}

const char *lfa_crew_stage_note(lfa_context *context, const lfa_crew *crew, int worker) {
  char *stage = lfa_format(context, "%.*s", LFA_STAGE_SIZE - 1, crew->stages[worker]);
  /* The worker may have been cut off within a character. */
  for (size_t end = strlen(stage); end && !lfa_json_keep(context, json_string(stage));)
    stage[--end] = '\0';
  return stage[0] ? lfa_format(context, " (stage: %s)", stage) : "";
}

static void poll_workers(lfa_crew *crew) {
  sigset_t guarded, before, pending;
  sigemptyset(&guarded);
  for (int i = 0; i < ENDING_SIGNAL_COUNT; i++) {
    struct sigaction action;
    if (sigaction(ENDING_SIGNALS[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL)
      sigaddset(&guarded, ENDING_SIGNALS[i]);
  }
  for (int i = 0; i < crew->size; i++) {
    const worker_state *worker = &crew->workers[i];
    crew->polls[i] =
        (struct pollfd){worker->is_busy && worker->process ? worker->socket : -1, POLLIN, 0};
  }
  pthread_sigmask(SIG_BLOCK, &guarded, &before);
  poll(crew->polls, (nfds_t)crew->size, TICK_MILLISECONDS);
  sigpending(&pending);
  for (int i = 0; i < ENDING_SIGNAL_COUNT; i++) {
    const int number = ENDING_SIGNALS[i];
    if (sigismember(&pending, number) && sigismember(&guarded, number) &&
        !sigismember(&before, number))
      end_all(crew);
  }
  pthread_sigmask(SIG_SETMASK, &before, NULL);
}

static lfa_reply cut_short(lfa_context *context, lfa_crew *crew, int number, lfa_error_kind error,
                           const char *event) {
  end_process(&crew->workers[number]);
  return (lfa_reply){
      number, NULL, error,
      lfa_format(context, "%s%s", event, lfa_crew_stage_note(context, crew, number))};
}

/* GMP and FLINT abort when they are refused memory, and the system kills when it has none left. */
static lfa_reply explain_death(lfa_context *context, lfa_crew *crew, int number) {
  const int status = end_process(&crew->workers[number]);
  const int cause = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  if (cause == SIGABRT || cause == SIGKILL)
    return cut_short(context, crew, number, LFA_ERROR_TOO_HARD,
                     "was aborted, as happens when the system refuses memory");
  return cut_short(context, crew, number, LFA_ERROR_INTERNAL,
                   lfa_format(context, "crashed: %s", cause ? strsignal(cause) : "it exited"));
}

static lfa_reply read_reply(lfa_context *context, lfa_crew *crew, int number) {
  worker_state *worker = &crew->workers[number];
  const json_t *reply = lfa_json_keep(context, lfa_receive_reply(worker->socket));
  if (!json_is_object(reply))
    return explain_death(context, crew, number);
  worker->is_busy = false;
  return (lfa_reply){number, json_object_get(reply, "value"),
                     (lfa_error_kind)json_integer_value(json_object_get(reply, "error")),
                     lfa_json_text(reply, "message")};
}

/* The limit that the worker has passed, or NULL. */
static const char *passed_limit(lfa_context *context, const lfa_crew *crew, worker_state *worker) {
  const double now = lfa_now();
  if (now - worker->limit.start > worker->limit.seconds)
    return lfa_format(context, "ran out of time after %g s; --timeout allows more",
                      worker->limit.seconds);
  if (now - worker->measured < TICK_MILLISECONDS / 2e3)
    return NULL;
  worker->measured = now;
  if (used_mebibytes(worker) <= crew->mebibytes)
    return NULL;
  return lfa_format(context, "ran out of memory at %d MiB; --memory allows more", crew->mebibytes);
}

static bool has_ended(lfa_context *context, lfa_crew *crew, int number, lfa_reply *reply) {
  worker_state *worker = &crew->workers[number];
  const char *limit = NULL;
  if (!worker->process)
    *reply =
        cut_short(context, crew, number, LFA_ERROR_SYSTEM,
                  lfa_format(context, "cannot start a process: %s", strerror(worker->start_error)));
  else if (crew->polls[number].revents)
    *reply = read_reply(context, crew, number);
  else if ((limit = passed_limit(context, crew, worker)) != NULL)
    *reply = cut_short(context, crew, number, LFA_ERROR_TOO_HARD, limit);
  return !worker->is_busy;
}

bool lfa_crew_wait(lfa_context *context, lfa_crew *crew, lfa_reply *reply) {
  poll_workers(crew);
  /* The workers take turns, so that quick jobs cannot hide a slow one from its limits. */
  for (int i = 0; i < crew->size; i++) {
    crew->turn = (crew->turn + 1) % crew->size;
    if (crew->workers[crew->turn].is_busy && has_ended(context, crew, crew->turn, reply))
      return true;
  }
  return false;
}

lfa_reply lfa_crew_run(lfa_context *context, lfa_crew *crew, int worker, lfa_job job,
                       double seconds) {
  lfa_crew_start(crew, worker, job, (lfa_time_limit){lfa_now(), seconds});
  lfa_reply reply;
  while (!lfa_crew_wait(context, crew, &reply))
    continue;
  return reply;
}
