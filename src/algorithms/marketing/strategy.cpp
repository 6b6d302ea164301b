#include "algorithms/marketing/strategy.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "flashover/error.hpp"

namespace flashover {

Strategy exponential_strategy(std::span<const Action> actions, NodeId node_count) {
  Strategy strategy;
  std::vector<std::vector<std::pair<std::size_t, double>>> rates(node_count);
  for (std::size_t action = 0; action < actions.size(); ++action) {
    NodeSet& audience = strategy.audiences.emplace_back();
    for (const auto& [node, rate] : actions[action].effects) {
      if (node >= node_count || !(rate >= 0 && std::isfinite(rate))) {
        throw InputError(
            fmt::format("action '{}' has the rate {} for node number {}; rates must be 0 or more, "
                        "and there are {} nodes",
                        actions[action].name, rate, node, node_count));
      }
      audience.push_back(node);
      rates[node].emplace_back(action, rate);
    }
    std::ranges::sort(audience);
    audience.erase(std::unique(audience.begin(), audience.end()), audience.end());
  }
  strategy.chance = [rates = std::move(rates)](NodeId node, std::span<const double> amounts) {
    double exposure = 0;
    for (const auto& [action, rate] : rates[node]) exposure += rate * amounts[action];
    return -std::expm1(-exposure);
  };
  return strategy;
}

}  // namespace flashover
