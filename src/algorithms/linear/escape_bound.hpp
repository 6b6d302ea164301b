// An upper bound on a node's escape in the linear model, from its surroundings alone.
//
// A walk leaves the node against the arcs: from v it goes to u with probability d * w(u,v), or else
// ends. It escapes if it ends without having met a seed or come back. The walk's probability is
// pushed outwards as long as there is much of it for each arc (as in Andersen, Chung and Lang,
// FOCS 2006), and all that has not been caught by then counts as escaped.
#pragma once

#include <vector>

#include "graph/graph.hpp"

namespace flashover {

class EscapeBound {
 public:
  // A node passes on what it holds once that is `least_per_arc` for each of its in-arcs.
  EscapeBound(const Graph& graph, double damping, double least_per_arc)
      : graph_(graph),
        damping_(damping),
        least_per_arc_(least_per_arc),
        held_(graph.node_count()) {}

  double of(NodeId node, const std::vector<bool>& is_seed);

 private:
  const Graph& graph_;
  double damping_;
  double least_per_arc_;
  std::vector<double> held_;  // By node. All 0 between calls.
  NodeSet queue_;
};

}  // namespace flashover
