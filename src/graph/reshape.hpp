// Graphs made from a graph.
#pragma once

#include <span>

#include "graph/graph.hpp"

namespace flashover {

// Without the arcs into and out of `nodes`. The other weights stay as they are.
Graph with_isolated(const Graph& graph, const NodeSet& nodes);

// With each arc into v weighing `weights[v]`.
Graph with_weights_by_target(const Graph& graph, std::span<const Probability> weights);

}  // namespace flashover
