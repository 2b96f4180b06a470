#include "gen/home.h"

#include <dirent.h>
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

/* In the folder itself, which is the first of its entries, or in one directly below it. */
static const char *search(lfa_context *context, const char *folder, const char *name) {
  struct dirent **entries = NULL;
  const int count = scandir(folder, &entries, NULL, alphasort);
  const char *found = NULL;
  for (int i = 0; i < count; i++) {
    const char *below = entries[i]->d_name;
    const char *path = below[0] == '.' ? lfa_format(context, "%s/%s", folder, name)
                                       : lfa_format(context, "%s/%s/%s", folder, below, name);
    if (!found && exists(path))
      found = path;
    free(entries[i]);
  }
  free(entries);
  return found;
}

const char *gen_find_spec(lfa_context *context, gen_home home, const char *path) {
  static const char folder[] = "specs/";
  if (!strcmp(path, "-") || path[0] == '/' || path[0] == '.' || exists(path))
    return NULL;
  const char *name = strncmp(path, folder, strlen(folder)) ? path : path + strlen(folder);
  return search(context, home.specs,
                strchr(name, '.') ? name : lfa_format(context, "%s.spec", name));
}
