// How spending on marketing actions turns into first adopters.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "graph/actions.hpp"

namespace flashover {

struct Strategy {
  // For each action, the nodes whose chance it can change, in ascending order.
  std::vector<NodeSet> audiences;

  // The chance that a node starts active, given the amount spent on each action. It must be 0 for
  // no spending, never fall as an amount rises, and have diminishing returns.
  std::function<double(NodeId node, std::span<const double> amounts)> chance;
};

// chance = 1 - exp(-sum of rate * amount).
Strategy exponential_strategy(std::span<const Action> actions, NodeId node_count);

}  // namespace flashover
