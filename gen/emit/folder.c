#include "gen/emit/folder.h"

#include "gen/embedded.h"
#include "gen/emit/text.h"
#include "runtime/base/files.h"

bool gen_write_folder(lfa_context *context, const char *folder, const gen_kernel_text *text,
                      gen_home home) {
  lfa_text analyzer = {0}, makefile = {0};
  GEN_FILL(context, &analyzer, gen_analyzer_template, "file", {"stem", text->stem},
           {"prefix", text->prefix});
  GEN_FILL(context, &makefile, gen_makefile_template, "file", {"stem", text->stem},
           {"include", gen_make_word(context, home.include)},
           {"archive", gen_make_word(context, home.archive)},
           {"libraries", gen_analyzer_libraries});
  /* No stem has a dot, so these names differ. */
  const lfa_file files[] = {{lfa_format(context, "%s.h", text->stem), text->header},
                            {lfa_format(context, "%s.c", text->stem), text->source},
                            {"analyze.main.c", lfa_text_string(&analyzer)},
                            {"Makefile", lfa_text_string(&makefile)}};
  return !lfa_error(context) &&
         lfa_write_files(context, folder, files, (int)(sizeof files / sizeof *files));
}
