#include "gen/graph/graph.h"

#include "gen/limits.h"

bool gen_count_steps(gen_graph *graph, long steps) {
  graph->steps += steps;
  if (graph->steps > GEN_MAX_STEPS)
    GEN_FAIL(graph, "the definitions grow too fast: the limit is %d steps of evaluation",
             GEN_MAX_STEPS);
  return !gen_failed(graph);
}
