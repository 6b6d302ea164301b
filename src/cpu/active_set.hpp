// The active nodes of a cascade, in order of activation.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "cpu/prefetch.hpp"
#include "graph/graph.hpp"
#include "support/buffer.hpp"

namespace flashover::cpu {

class ActiveSet {
 public:
  explicit ActiveSet(const Graph& graph)
      : offsets_(graph.out().offsets.data()),
        bits_(graph.node_count() / kWordBits + 1, 0),
        nodes_(std::size_t{graph.node_count()} + 1) {}  // admit() writes before it decides.

  std::size_t size() const { return size_; }
  bool holds(NodeId node) const { return (bits_[node / kWordBits] & bit_of(node)) != 0; }

  // Those that came after the first `count`. Later arrivals leave the span as it is.
  std::span<const NodeId> after(std::size_t count) const {
    return {nodes_.data() + count, size_ - count};
  }

  // Adds those that are new, without a branch, and prefetches where their rows start.
  void admit(std::span<const NodeId> arrivals) {
    std::size_t size = size_;
    for (const NodeId node : arrivals) {
      prefetch_to_l2(offsets_ + node);
      nodes_[size] = node;
      size += holds(node) ? 0 : 1;
      bits_[node / kWordBits] |= bit_of(node);
    }
    size_ = size;
  }

  void clear() {
    if (size_ < bits_.size() / kWordsFilledPerErasure) {
      for (const NodeId node : after(0)) bits_[node / kWordBits] = 0;
    } else {
      std::ranges::fill(bits_, 0);
    }
    size_ = 0;
  }

 private:
  static constexpr NodeId kWordBits = 32;
  static constexpr std::size_t kWordsFilledPerErasure = 16;

  static std::uint32_t bit_of(NodeId node) { return 1U << node % kWordBits; }

  const ArcId* offsets_;
  Buffer<std::uint32_t> bits_;  // One for each node, so that they stay in the cache.
  Buffer<NodeId> nodes_;
  std::size_t size_ = 0;
};

}  // namespace flashover::cpu
