// A model that the caller defines, in any of the three general forms of Kempe, Kleinberg and Tardos
// (KDD 2003, section 4). The functions are called from several threads at once, and must give the
// same answer for the same arguments.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "flashover/question.hpp"
#include "flashover/rules/draws.hpp"

namespace flashover {

// In-neighbours of a node, in the order in which they became active. No function may depend on it.
using Neighbours = std::span<const NodeId>;

// From 0 to 1; 0 for no neighbours, and never less for more. A node adopts once it reaches the
// node's uniform threshold.
using ThresholdFunction = std::function<double(NodeId node, Neighbours active)>;

// The chance that `source` activates `node` after those in `failed` did not.
using CascadeFunction = std::function<double(NodeId node, NodeId source, Neighbours failed)>;

// A node's own random numbers in one world.
class NodeDraws {
 public:
  explicit NodeDraws(rules::World at_node) : at_node_(at_node) {}

  // In [0, 1).
  double at(std::uint32_t key) const { return rules::draw(at_node_, key) * (1.0 / kCertain); }
  double next() { return at(drawn_++); }

 private:
  rules::World at_node_;
  std::uint32_t drawn_ = 0;
};

// Draws the in-neighbours of which any one activates `node`, with no randomness but `draws`.
using TriggeringSampler = std::function<NodeSet(NodeId node, NodeDraws& draws)>;

// Each gives the function of the other form under which cascades have the same distribution.
FLASHOVER_API ThresholdFunction as_threshold_function(CascadeFunction cascade);
FLASHOVER_API CascadeFunction as_cascade_function(ThresholdFunction threshold);

// For Question::rule, with Model::kCustom. `is_submodular` is the caller's word that a seed adds
// less the more seeds there are, which allows lazy evaluation. Triggering sets always make it so.
FLASHOVER_API std::shared_ptr<const CustomRule> threshold_rule(ThresholdFunction function,
                                                               bool is_submodular);
FLASHOVER_API std::shared_ptr<const CustomRule> cascade_rule(CascadeFunction function,
                                                             bool is_submodular);
FLASHOVER_API std::shared_ptr<const CustomRule> triggering_rule(TriggeringSampler sampler);

}  // namespace flashover
