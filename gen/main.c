/* lfagen: compiles a spec, writes its folder, and hands the kernel to the runtime. */
#include <string.h>

#include "gen/emit/folder.h"
#include "gen/jit.h"
#include "gen/syntax/parse.h"
#include "runtime/run/command.h"

static void normalise_names(lfa_context *context, lfa_options *options) {
  for (int i = 0; i < options->settings.count; i++)
    options->settings.items[i].name = gen_normal_name(context, options->settings.items[i].name);
  for (int i = 0; i < options->sweeps.count; i++)
    options->sweeps.items[i].name = gen_normal_name(context, options->sweeps.items[i].name);
  for (int i = 0; i < options->only.count; i++)
    options->only.items[i] = gen_normal_name(context, options->only.items[i]);
}

static const gen_kernel_text *translate(lfa_context *context, const lfa_options *options,
                                        gen_home home, FILE *messages) {
  const gen_request request = {options->settings, options->only, options->standard, home.specs};
  const char *shipped = gen_find_spec(context, home, options->spec);
  if (shipped)
    fprintf(messages, "lfagen: reading %s from the spec library\n", shipped);
  const gen_source *source =
      gen_source_read(context, shipped ? shipped : options->spec, (gen_place){0});
  const gen_model *model = source ? gen_elaborate(context, source, request) : NULL;
  return model ? gen_emit(context, model) : NULL;
}

static lfa_outcome analyse(lfa_context *context, const lfa_options *options,
                           const gen_kernel_text *text, gen_home home, lfa_streams streams) {
  const char *out = options->out ? options->out : "out";
  const char *folder = lfa_format(context, "%s%s%s", out,
                                  *out && out[strlen(out) - 1] != '/' ? "/" : "", text->name);
  const lfa_kernel *kernel = gen_load(context, text);
  if (!kernel || !lfa_check_command(context, kernel, options) ||
      !gen_write_folder(context, folder, text, home))
    return LFA_OUTCOME_ERROR;
  const lfa_outcome outcome = lfa_run_command(context, kernel, options, folder, streams);
  if (!options->json && !options->sweeps.count && !lfa_error(context))
    fprintf(streams.results, "\nKernel: %s/%s.c and %s.h\n", folder, text->stem, text->stem);
  return outcome;
}

static int run(lfa_context *context, int count, char *const *arguments, lfa_streams streams) {
  lfa_options options;
  if (!lfa_parse_options(context, &options, LFA_PROGRAM_GENERATOR, count, arguments))
    return lfa_finish_command(context, "lfagen", LFA_OUTCOME_BAD_INPUT, streams);
  const gen_home home = gen_find_home(context);
  const char *notice = lfa_options_notice(context, &options);
  if (notice) {
    fputs(notice, streams.results);
    if (options.help)
      fprintf(streams.results, "\nA SPEC that is no file is looked up in the library:\n  %s\n",
              home.specs);
    return lfa_finish_command(context, "lfagen", LFA_OUTCOME_OK, streams);
  }
  normalise_names(context, &options);
  const gen_kernel_text *text = translate(context, &options, home, streams.messages);
  if (!text)
    return lfa_finish_command(context, NULL, LFA_OUTCOME_BAD_INPUT, streams);
  return lfa_finish_command(context, "lfagen", analyse(context, &options, text, home, streams),
                            streams);
}

int main(int argc, char **argv) {
  lfa_context *context = lfa_context_new();
  const int status = run(context, argc, argv, (lfa_streams){stdout, stderr});
  lfa_context_free(context);
  flint_cleanup();
  return status;
}
