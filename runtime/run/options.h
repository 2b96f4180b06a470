/* The command line of lfagen and of every analyzer. docs/command.md describes it. */
#ifndef LFA_RUN_OPTIONS_H
#define LFA_RUN_OPTIONS_H

#include "runtime/base/number.h"
#include "runtime/lfa.h"

typedef enum {
  LFA_PROGRAM_GENERATOR, /* takes a spec */
  LFA_PROGRAM_ANALYZER   /* has its kernel linked in */
} lfa_program;

typedef struct {
  const char *name; /* UTF-8, as typed */
  const fmpq *value;
} lfa_setting;

/* No name occurs twice. */
typedef struct {
  lfa_setting *items;
  int count;
} lfa_settings;

/* `count` equally spaced values, both ends included. */
typedef struct {
  const char *name;
  const fmpq *first, *last;
  int count;
} lfa_sweep;

typedef struct {
  lfa_sweep *items;
  int count;
} lfa_sweeps;

typedef struct {
  const char **items;
  int count;
} lfa_strings;

typedef struct {
  lfa_program program;
  bool help, version; /* if either is set, the rest may be incomplete */
  const char *spec;   /* a path, or "-" for standard input; NULL for an analyzer */
  const char *out;    /* --out, or NULL */
  lfa_settings settings;
  lfa_strings only; /* without repeats */
  bool standard;
  lfa_sweeps sweeps;
  lfa_controls controls;
  bool json, csv, verbose, plot, html, latex, export_smt2, export_qepcad;
} lfa_options;

/* Fails with LFA_ERROR_INPUT. The options point into `arguments`, whose first is the program. */
bool lfa_parse_options(lfa_context *context, lfa_options *options, lfa_program program, int count,
                       char *const *arguments);

/* What --help or --version prints, or NULL if neither was given. */
const char *lfa_options_notice(lfa_context *context, const lfa_options *options);

#endif
