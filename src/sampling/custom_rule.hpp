// The one form to which all of flashover/custom_rule.hpp comes down.
#pragma once

#include <functional>
#include <utility>

#include "flashover/custom_rule.hpp"
#include "sampling/random.hpp"

namespace flashover {

class CustomRule {
 public:
  using Test = std::function<bool(NodeId, Neighbours, NodeDraws)>;
  CustomRule(Test test, bool is_submodular)
      : test_(std::move(test)), is_submodular_(is_submodular) {}

  // Whether `node` adopts, now that the last of `active` has joined the others.
  bool adopts(NodeId node, Neighbours active, World world) const {
    return test_(node, active, NodeDraws(world_at(world, node)));
  }

  bool is_submodular() const { return is_submodular_; }

 private:
  Test test_;
  bool is_submodular_;
};

}  // namespace flashover
