#include "sampling/custom_rule.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "flashover/error.hpp"

namespace flashover {
namespace {

double checked(double chance, const char* function) {
  constexpr double kRounding = 1e-6;
  if (chance >= -kRounding && chance <= 1 + kRounding) return chance;
  throw UsageError(
      fmt::format("the {} function gave {}, which is not from 0 to 1", function, chance));
}

}  // namespace

ThresholdFunction as_threshold_function(CascadeFunction cascade) {
  return [cascade = std::move(cascade)](NodeId node, Neighbours active) {
    double all_fail = 1;
    for (std::size_t i = 0; i < active.size(); ++i)
      all_fail *= 1 - cascade(node, active[i], active.first(i));
    return 1 - all_fail;
  };
}

CascadeFunction as_cascade_function(ThresholdFunction threshold) {
  return [threshold = std::move(threshold)](NodeId node, NodeId source, Neighbours failed) {
    const double before = threshold(node, failed);
    if (before >= 1) return 1.0;  // They cannot all have failed.
    NodeSet all(failed.begin(), failed.end());
    all.push_back(source);
    return (threshold(node, all) - before) / (1 - before);
  };
}

std::shared_ptr<const CustomRule> threshold_rule(ThresholdFunction function, bool is_submodular) {
  auto test = [function = std::move(function)](NodeId node, Neighbours active, NodeDraws draws) {
    return draws.at(0) < checked(function(node, active), "threshold");
  };
  return std::make_shared<CustomRule>(std::move(test), is_submodular);
}

std::shared_ptr<const CustomRule> cascade_rule(CascadeFunction function, bool is_submodular) {
  auto test = [function = std::move(function)](NodeId node, Neighbours active, NodeDraws draws) {
    return draws.at(active.back()) <
           checked(function(node, active.back(), active.first(active.size() - 1)), "cascade");
  };
  return std::make_shared<CustomRule>(std::move(test), is_submodular);
}

std::shared_ptr<const CustomRule> triggering_rule(TriggeringSampler sampler) {
  auto test = [sampler = std::move(sampler)](NodeId node, Neighbours active, NodeDraws draws) {
    return std::ranges::count(sampler(node, draws), active.back()) > 0;
  };
  return std::make_shared<CustomRule>(std::move(test), true);
}

}  // namespace flashover
