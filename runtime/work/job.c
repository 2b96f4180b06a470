#include "runtime/work/job.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

/* The child is a copy of this process, so a function has the same address in both. */
typedef struct {
  lfa_job_function *function;
  long index;
} job_header;

static bool send_all(int socket, const void *bytes, size_t size) {
  for (size_t done = 0; done < size;) {
    const ssize_t sent = send(socket, (const char *)bytes + done, size - done, MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR)
      return false;
    done += sent > 0 ? (size_t)sent : 0;
  }
  return true;
}

static bool receive_all(int socket, void *bytes, size_t size) {
  for (size_t done = 0; done < size;) {
    const ssize_t received = recv(socket, (char *)bytes + done, size - done, 0);
    if (received == 0 || (received < 0 && errno != EINTR))
      return false;
    done += received > 0 ? (size_t)received : 0;
  }
  return true;
}

static bool send_json(int socket, const json_t *value) {
  char *text = json_dumps(value ? value : json_null(), JSON_ENCODE_ANY | JSON_COMPACT);
  const size_t size = text ? strlen(text) : 0;
  const bool is_sent = text && send_all(socket, &size, sizeof size) && send_all(socket, text, size);
  free(text);
  return is_sent;
}

static json_t *receive_json(int socket) {
  size_t size = 0;
  char *text = receive_all(socket, &size, sizeof size) ? malloc(size + 1) : NULL;
  json_t *value = text && receive_all(socket, text, size)
                      ? json_loadb(text, size, JSON_DECODE_ANY, NULL)
                      : NULL;
  free(text);
  return value;
}

bool lfa_send_job(int socket, lfa_job job) {
  const job_header header = {job.function, job.index};
  return send_all(socket, &header, sizeof header) && send_json(socket, job.input);
}

json_t *lfa_receive_reply(int socket) {
  return receive_json(socket);
}

lfa_exact *lfa_workshop_exact(lfa_workshop *shop) {
  if (!shop->exact)
    shop->exact = lfa_exact_new(shop->context, shop->task);
  return shop->exact;
}

static json_t *reply_with(lfa_context *context, json_t *value) {
  if (value)
    return json_pack("{so}", "value", value);
  lfa_fail(context, LFA_ERROR_INTERNAL, "a method gave neither an answer nor a reason");
  return json_pack("{si,ss}", "error", (int)lfa_error(context), "message",
                   lfa_error_message(context));
}

void lfa_serve_jobs(int socket, const lfa_task *task, char *stage) {
  lfa_workshop shop = {.context = lfa_context_new(), .task = task};
  lfa_set_stage_buffer(shop.context, stage);
  bool is_open = true;
  for (job_header header; is_open && receive_all(socket, &header, sizeof header);) {
    json_t *input = receive_json(socket);
    lfa_clear_error(shop.context);
    json_t *reply = reply_with(shop.context, header.function(&shop, (int)header.index, input));
    is_open = send_json(socket, reply);
    json_decref(reply);
    json_decref(input);
  }
  lfa_context_free(shop.context);
}
