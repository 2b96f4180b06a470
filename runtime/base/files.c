#include "runtime/base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK_SIZE = 1 << 14, HASH_DIGITS = 16 };

static const char RECORD_NAME[] = ".lfagen";
static const char RECORD_HEADING[] = "# Files that lfagen wrote here, with their checksums.\n";

typedef enum { FILE_ABSENT, FILE_READ, FILE_UNREADABLE } file_state;

static file_state read_text(lfa_context *context, int folder, const char *name, lfa_text *text) {
  const int file = openat(folder, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
  if (file < 0)
    return errno == ENOENT ? FILE_ABSENT : FILE_UNREADABLE;
  struct stat status;
  ssize_t length = -1;
  if (fstat(file, &status) == 0 && S_ISREG(status.st_mode)) {
    char chunk[CHUNK_SIZE];
    while ((length = read(file, chunk, sizeof chunk)) > 0 && !memchr(chunk, 0, (size_t)length))
      lfa_append(context, text, "%.*s", (int)length, chunk);
  }
  close(file);
  return length == 0 ? FILE_READ : FILE_UNREADABLE;
}

/* The checksum is FNV-1a: it only has to notice an edit. */
static const char *record_line(lfa_context *context, const char *name, const char *text) {
  uint64_t hash = UINT64_C(14695981039346656037);
  for (const char *c = text; *c; c++)
    hash = (hash ^ (unsigned char)*c) * UINT64_C(1099511628211);
  return lfa_format(context, "%016" PRIx64 " %s\n", hash, name);
}

/* The empty text if there is no record yet; NULL if something else has its name. */
static const char *read_record(lfa_context *context, int folder) {
  lfa_text record = {0};
  const file_state state = read_text(context, folder, RECORD_NAME, &record);
  const char *text = lfa_text_string(&record);
  if (state == FILE_ABSENT)
    return text;
  return state == FILE_READ && !strncmp(text, RECORD_HEADING, strlen(RECORD_HEADING)) ? text : NULL;
}

typedef struct {
  bool is_foreign;
  const char *text; /* NULL unless it could be read */
} present_file;

static present_file inspect(lfa_context *context, int folder, const char *record,
                            const char *name) {
  lfa_text text = {0};
  const file_state state = read_text(context, folder, name, &text);
  if (state != FILE_READ)
    return (present_file){.is_foreign = state == FILE_UNREADABLE};
  const char *bytes = lfa_text_string(&text);
  return (present_file){!record || !strstr(record, record_line(context, name, bytes)), bytes};
}

static bool make_folders(lfa_context *context, const char *folder) {
  char *path = lfa_format(context, "%s/", folder);
  for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    const bool is_there = mkdir(path, 0777) == 0 || errno == EEXIST;
    if (!is_there)
      return lfa_fail(context, LFA_ERROR_SYSTEM, "cannot make the folder %s: %s", path,
                      strerror(errno));
    *slash = '/';
  }
  return true;
}

typedef struct {
  lfa_file file;
  const char *temporary; /* set once it exists */
} pending_file;

typedef struct {
  pending_file *items;
  int count;
} pending_files;

static bool write_temporary(lfa_context *context, int folder, pending_file *pending, int number) {
  const char *name = NULL;
  int file = -1;
  for (int attempt = 0; file < 0 && (!name || errno == EEXIST); attempt++) {
    name = lfa_format(context, ".lfagen-%ld-%d-%d", (long)getpid(), number, attempt);
    file = openat(folder, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  }
  if (file < 0)
    return false;
  pending->temporary = name;
  const char *rest = pending->file.text;
  size_t left = strlen(rest);
  for (ssize_t written = 0; left && (written = write(file, rest, left)) > 0; rest += written)
    left -= (size_t)written;
  const int write_error = errno;
  const bool is_closed = close(file) == 0;
  if (left)
    errno = write_error;
  return !left && is_closed;
}

static bool replace_all(lfa_context *context, int folder, const char *path, pending_files pending) {
  int failed = -1;
  for (int i = 0; i < pending.count && failed < 0; i++)
    if (!write_temporary(context, folder, &pending.items[i], i))
      failed = i;
  for (int i = 0; i < pending.count && failed < 0; i++)
    if (renameat(folder, pending.items[i].temporary, folder, pending.items[i].file.name) != 0)
      failed = i;
  if (failed < 0)
    return true;
  lfa_fail(context, LFA_ERROR_SYSTEM, "cannot write %s/%s: %s", path,
           pending.items[failed].file.name, strerror(errno));
  for (int i = 0; i < pending.count; i++)
    if (pending.items[i].temporary)
      unlinkat(folder, pending.items[i].temporary, 0);
  return false;
}

/* Carries over the lines of the old record that are about other files. */
static void keep_lines(lfa_context *context, lfa_text *fresh, const char *record,
                       const lfa_file *files, int count) {
  for (const char *line = strchr(record, '\n'); line && line[1]; line = strchr(line + 1, '\n')) {
    const char *entry = lfa_format(context, "%.*s", (int)strcspn(line + 1, "\n"), line + 1);
    bool is_kept = strlen(entry) > HASH_DIGITS;
    for (int i = 0; i < count && is_kept; i++)
      is_kept = strcmp(entry + HASH_DIGITS + 1, files[i].name) != 0;
    if (is_kept)
      lfa_append(context, fresh, "%s\n", entry);
  }
}

static bool refuse(lfa_context *context, const char *path, const char *name) {
  return lfa_fail(context, LFA_ERROR_SYSTEM,
                  "%s/%s was not written by lfagen, or has been edited since, so it is left as it "
                  "is; move it away, or choose another folder with --out",
                  path, name);
}

/* The record is renamed first and lists both texts of each file, so it holds wherever we stop. */
static bool write_locked(lfa_context *context, int folder, const char *path, const lfa_file *files,
                         int count) {
  const char *record = read_record(context, folder);
  if (!record)
    return refuse(context, path, RECORD_NAME);
  lfa_text fresh = {0};
  lfa_append(context, &fresh, "%s", RECORD_HEADING);
  keep_lines(context, &fresh, record, files, count);
  pending_files pending = {0};
  LFA_PUSH(context, pending, (pending_file){.file.name = RECORD_NAME});
  for (int i = 0; i < count; i++) {
    const present_file present = inspect(context, folder, record, files[i].name);
    if (!present.is_foreign)
      lfa_append(context, &fresh, "%s", record_line(context, files[i].name, files[i].text));
    if (present.text && !strcmp(present.text, files[i].text))
      continue;
    if (present.is_foreign)
      return refuse(context, path, files[i].name);
    if (present.text)
      lfa_append(context, &fresh, "%s", record_line(context, files[i].name, present.text));
    LFA_PUSH(context, pending, (pending_file){.file = files[i]});
  }
  pending.items[0].file.text = lfa_text_string(&fresh);
  return pending.count == 1 || replace_all(context, folder, path, pending);
}

bool lfa_write_files(lfa_context *context, const char *folder, const lfa_file *files, int count) {
  if (!make_folders(context, folder))
    return false;
  const int handle = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (handle < 0)
    return lfa_fail(context, LFA_ERROR_SYSTEM, "cannot open the folder %s: %s", folder,
                    strerror(errno));
  flock(handle, LOCK_EX); /* where the file system has no locks, each rename is still atomic */
  const bool is_written = write_locked(context, handle, folder, files, count);
  close(handle);
  return is_written;
}

bool lfa_file_is_foreign(lfa_context *context, const char *folder, const char *name) {
  const int handle = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (handle < 0)
    return false;
  const bool is_foreign = inspect(context, handle, read_record(context, handle), name).is_foreign;
  close(handle);
  return is_foreign;
}
