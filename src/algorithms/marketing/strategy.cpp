#include "algorithms/marketing/strategy.hpp"

#include <cmath>
#include <utility>

namespace flashover {

Strategy exponential_strategy(std::span<const Action> actions, NodeId node_count) {
  Strategy strategy;
  std::vector<std::vector<std::pair<std::size_t, double>>> rates(node_count);
  for (std::size_t action = 0; action < actions.size(); ++action) {
    NodeSet& audience = strategy.audiences.emplace_back();
    for (const auto& [node, rate] : actions[action].effects) {
      audience.push_back(node);
      rates[node].emplace_back(action, rate);
    }
  }
  strategy.chance = [rates = std::move(rates)](NodeId node, std::span<const double> amounts) {
    double exposure = 0;
    for (const auto& [action, rate] : rates[node]) exposure += rate * amounts[action];
    return -std::expm1(-exposure);
  };
  return strategy;
}

}  // namespace flashover
