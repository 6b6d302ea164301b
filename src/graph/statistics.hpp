// The figures that describe a graph at a glance.
#pragma once

#include "flashover/network.hpp"
#include "graph/graph.hpp"

namespace flashover {

// `graph` has at least one node.
NetworkStatistics statistics_of(const Graph& graph);

}  // namespace flashover
