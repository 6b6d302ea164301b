// Graphs for tests, made without the product's readers or builder.
#pragma once

#include <cstdint>
#include <vector>

#include "graph/graph.hpp"

namespace flashover::test {

struct Arc {
  NodeId source;
  NodeId target;
  double weight;
};

struct ArcList {
  NodeId nodes = 0;
  std::vector<Arc> arcs;  // Distinct pairs, without self loops.
};

Graph make_graph(const ArcList& list);

// `arcs` distinct arcs whose sources favour low ids, so that hubs form. Weights are unequal, and
// each node's in-weights sum to between 0.5 and 0.95, which suits both models.
ArcList random_arcs(NodeId nodes, std::size_t arcs, std::uint64_t seed);

ArcList with_indegree_weights(ArcList list);
ArcList with_constant_weights(ArcList list, double weight);

// 0 -> 1 -> ... -> nodes - 1.
ArcList chain(NodeId nodes, double weight);

// Node 0 joined both ways to each other node, with indegree weights.
ArcList star(NodeId leaves);

}  // namespace flashover::test
