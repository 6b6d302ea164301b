// A priority queue of nodes whose priorities only rise, for searches in the manner of Dijkstra.
#pragma once

#include <bit>
#include <cstdint>
#include <limits>
#include <vector>

#include "flashover/types.hpp"

namespace flashover {

// The least influence that passes `theta`. Weights are rounded, which must not shut out a path that
// weighs exactly theta; and a queue tells nothing apart below the range of a float.
inline double least_influence(double theta) {
  constexpr double kNegligible = 1e-30;
  return theta > kNegligible ? theta * (1 - 1e-6) : kNegligible;
}

// Priorities are compared as floats, and ties go to the earlier node. Both fit one integer key.
class NodeQueue {
 public:
  explicit NodeQueue(NodeId nodes) : places_(nodes, kAbsent) {}

  bool empty() const { return keys_.empty(); }

  // Adds the node, or moves it up. `priority` is positive.
  void raise(NodeId node, double priority) {
    if (places_[node] == kAbsent) {
      places_[node] = static_cast<NodeId>(keys_.size());
      keys_.emplace_back();
    }
    const std::uint64_t bits = std::bit_cast<std::uint32_t>(static_cast<float>(priority));
    sift_up(places_[node], bits << 32 | ~node);
  }

  NodeId pop() {
    const NodeId top = node_of(keys_.front());
    const std::size_t last = keys_.size() - 1;
    // The hole sinks to the bottom, which takes no branch that is hard to predict.
    std::size_t hole = 0;
    for (std::size_t child = 1; child < last; child = 2 * hole + 1) {
      child += keys_[child + 1] > keys_[child] ? 1 : 0;
      put(hole, keys_[child]);
      hole = child;
    }
    if (hole != last) sift_up(hole, keys_[last]);
    keys_.pop_back();
    places_[top] = kAbsent;
    return top;
  }

  void clear() {
    for (const std::uint64_t key : keys_) places_[node_of(key)] = kAbsent;
    keys_.clear();
  }

 private:
  static constexpr NodeId kAbsent = std::numeric_limits<NodeId>::max();

  static NodeId node_of(std::uint64_t key) { return ~static_cast<NodeId>(key); }

  void put(std::size_t place, std::uint64_t key) {
    keys_[place] = key;
    places_[node_of(key)] = static_cast<NodeId>(place);
  }

  void sift_up(std::size_t place, std::uint64_t key) {
    for (; place > 0 && keys_[(place - 1) / 2] < key; place = (place - 1) / 2) {
      put(place, keys_[(place - 1) / 2]);
    }
    put(place, key);
  }

  std::vector<std::uint64_t> keys_;  // A binary heap.
  std::vector<NodeId> places_;       // By node.
};

}  // namespace flashover
