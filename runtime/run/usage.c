#include "runtime/run/options.h"
#include "runtime/run/request.h"

static const char GENERATOR[] =
    "Usage: lfagen SPEC [OPTION]...\n"
    "Local Fourier analysis with proved results. Writes a C kernel for SPEC into out/NAME/,\n"
    "runs it and prints the spec's reports. The SPEC - is standard input.\n";

static const char ANALYZER[] = "Usage: analyze [OPTION]...\n"
                               "Prints the reports of the kernel that it was built from.\n";

#define OPTIONS                                                                                    \
  "\nWhat to compute\n"                                                                            \
  "  --set NAME=VALUE     fix a parameter%s\n"                                                     \
  "  --only REPORT        run this report alone; may be repeated\n"                                \
  "  --standard           add the standard report to the spec's own\n"                             \
  "  --sweep NAME=A:B:N   tabulate over N values from A to B; may be repeated\n"                   \
  "\nHow\n"                                                                                        \
  "  --method METHOD      auto (the default), exact, certified or sampled\n"                       \
  "  --digits N           digits of a certified result (%d)\n"                                     \
  "  --samples N          frequencies on each axis for a sampled result\n"                         \
  "  --timeout SECONDS    time for each report (%d)\n"                                             \
  "  --memory SIZE        memory for each method at work, in MiB or as 4G (%d)\n"                  \
  "  --threads N          cores for sampling and sweeps (all)\n"                                   \
  "\nOutput\n"                                                                                     \
  "  --json               print the results as JSON\n"                                             \
  "  --csv                print a sweep as CSV (the default)\n"                                    \
  "  --verbose            print long polynomials and large tables whole\n"                         \
  "  --plot               write figures as SVG, with their gnuplot scripts and data\n"             \
  "  --html               write the results and figures as one page\n"                             \
  "  --latex              write the results as a LaTeX fragment\n"                                 \
  "  --export FORMAT      write each proved claim for smt2 or qepcad to check\n"                   \
  "  --out DIR            write into DIR/NAME/ instead of out/NAME/\n"                             \
  "  --help, --version\n"                                                                          \
  "\nExit status: 0 all answered, 1 I/O or internal error, 2 bad spec or usage,\n"                 \
  "3 a report failed.\n"

const char *lfa_options_notice(lfa_context *context, const lfa_options *options) {
  const bool is_generator = options->program == LFA_PROGRAM_GENERATOR;
  if (options->help)
    return lfa_format(context, "%s" OPTIONS, is_generator ? GENERATOR : ANALYZER,
                      is_generator ? ", or replace a number that the spec defines" : "",
                      LFA_DEFAULT_DIGITS, LFA_DEFAULT_TIMEOUT, LFA_DEFAULT_MEMORY);
  return options->version ? "lfagen " LFA_VERSION "\n" : NULL;
}
