// The figures that describe a graph at a glance.
#pragma once

#include "graph/graph.hpp"

namespace flashover {

struct DegreeFigures {
  NodeId least = 0;
  NodeId median = 0;
  NodeId most = 0;
  NodeId hub = 0;  // The first node of the highest degree.
};

struct GraphStatistics {
  DegreeFigures out;
  DegreeFigures in;
  NodeId isolated_nodes = 0;
  NodeId components = 0;  // Weakly connected ones: direction is ignored.
  NodeId largest_component = 0;
  double least_weight = 0;  // All three are 0 without arcs.
  double mean_weight = 0;
  double largest_weight = 0;
};

// `graph` has at least one node.
GraphStatistics statistics_of(const Graph& graph);

}  // namespace flashover
