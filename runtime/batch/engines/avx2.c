#include "runtime/batch/engine.h"

#if LFA_HAS_X86_ENGINES
#include "runtime/batch/lanes/avx2.h"

#include "runtime/batch/lanes/plain.h"

#include "runtime/batch/lanes/goals.h"
#include "runtime/batch/lanes/steps.h"

const lfa_engine lfa_engine_avx2 = {LANES, sizeof(number) / sizeof(vector), run_symbols, run_goals};
#endif
