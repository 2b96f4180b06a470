#include "runtime/batch/engine.h"

#include "runtime/batch/lanes/portable.h"

#include "runtime/batch/lanes/wide.h"

#include "runtime/batch/lanes/goals.h"
#include "runtime/batch/lanes/steps.h"

const lfa_engine lfa_engine_portable_wide = {LANES, sizeof(number) / sizeof(vector), run_symbols,
                                             run_goals};
