// Whether a graph is large enough to repay the start of a GPU.
#pragma once

#include "graph/graph.hpp"

namespace flashover {

bool gpu_pays_off(const Graph& graph, int cpu_threads);

}  // namespace flashover
