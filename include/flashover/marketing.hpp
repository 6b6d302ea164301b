// What Engine::allocate() takes and gives.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "flashover/estimates.hpp"

namespace flashover {

// Something to spend on. A node starts active with chance 1 - exp(-sum of rate * amount).
struct Action {
  struct Effect {
    NodeId node;
    double rate;
  };

  std::string name;
  std::vector<Effect> effects;
};

// Any other way in which spending turns into first adopters.
struct Strategy {
  // For each action, the nodes whose chance it can change, in ascending order.
  std::vector<NodeSet> audiences;

  // The chance that a node starts active, given the amount spent on each action. It must be 0 for
  // no spending, never fall as an amount rises, and have diminishing returns.
  std::function<double(NodeId node, std::span<const double> amounts)> chance;
};

struct AllocateOptions {
  double budget = -1;                      // It must be set, to 0 or more.
  std::optional<double> step = {};         // By default, a hundredth of the budget.
  std::optional<std::uint64_t> runs = {};  // Sets that score the result; by default, to within 1%.
  std::uint64_t rng_seed = 1;
};

struct Allocation {
  std::vector<double> amounts;  // By action.
  double step;
  SpreadEstimate spread;  // From sets that had no part in the choice.
  std::vector<std::string> notes;
};

}  // namespace flashover
