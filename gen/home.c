#include "gen/home.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool exists(const char *path) {
  struct stat status;
  return lstat(path, &status) == 0;
}

/* The root's is "". */
static const char *parent(lfa_context *context, const char *path) {
  const char *slash = strrchr(path, '/');
  return lfa_format(context, "%.*s", slash ? (int)(slash - path) : 0, path);
}

gen_home gen_find_home(lfa_context *context) {
  char *program = realpath("/proc/self/exe", NULL);
  const char *folder = parent(context, program ? program : "/usr/local/bin/lfagen");
  free(program);
  const char *beside = lfa_format(context, "%s/liblfa.a", folder);
  const bool is_build_folder = exists(beside);
  for (const char *root = folder; *root; root = is_build_folder ? parent(context, root) : "")
    if (exists(lfa_format(context, "%s/runtime/lfa.h", root)))
      return (gen_home){lfa_format(context, "%s/specs", root),
                        lfa_format(context, "%s/runtime", root),
                        is_build_folder ? beside : lfa_format(context, "%s/build/liblfa.a", root)};
  const char *prefix = parent(context, folder);
  return (gen_home){lfa_format(context, "%s/share/lfagen/specs", prefix),
                    lfa_format(context, "%s/include", prefix),
                    lfa_format(context, "%s/lib/liblfa.a", prefix)};
}

const char *gen_find_spec(lfa_context *context, gen_home home, const char *path) {
  static const char folder[] = "specs/";
  if (!strcmp(path, "-") || path[0] == '/' || path[0] == '.' || exists(path))
    return path;
  const char *name = strncmp(path, folder, strlen(folder)) ? path : path + strlen(folder);
  const char *shipped =
      lfa_format(context, "%s/%s%s", home.specs, name, strchr(name, '.') ? "" : ".spec");
  return exists(shipped) ? shipped : path;
}
