// The active nodes of a cascade, in order of activation.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "graph/graph.hpp"
#include "support/buffer.hpp"

namespace flashover::cpu {

class ActiveSet {
 public:
  explicit ActiveSet(const Graph& graph)
      : offsets_(graph.out().offsets.data()),
        stamps_(graph.node_count(), 0),
        nodes_(std::size_t{graph.node_count()} + 1) {}  // admit() writes before it decides.

  std::size_t size() const { return size_; }
  bool holds(NodeId node) const { return stamps_[node] == stamp_; }

  // Those that came after the first `count`. Later arrivals leave the span as it is.
  std::span<const NodeId> after(std::size_t count) const {
    return {nodes_.data() + count, size_ - count};
  }

  // Adds those that are new, without a branch, and prefetches where their rows start.
  void admit(std::span<const NodeId> arrivals) {
    const ArcId* const offsets = offsets_;  // Copies, since a store of a byte may alias any member.
    std::uint8_t* const stamps = stamps_.data();
    NodeId* const nodes = nodes_.data();
    const std::uint8_t stamp = stamp_;
    std::size_t size = size_;
    for (const NodeId node : arrivals) {
      __builtin_prefetch(offsets + node);
      nodes[size] = node;
      size += stamps[node] != stamp ? 1 : 0;
      stamps[node] = stamp;
    }
    size_ = size;
  }

  // Every 255th new stamp costs a sweep of all nodes, so a small set in a large graph is erased.
  void clear() {
    if (size_ <= stamps_.size() / kNodesSweptPerErasure) {
      for (const NodeId node : after(0)) stamps_[node] = 0;
    } else if (++stamp_ == 0) {
      std::ranges::fill(stamps_, 0);
      stamp_ = 1;
    }
    size_ = 0;
  }

 private:
  static constexpr std::size_t kNodesSweptPerErasure = 8192;

  const ArcId* offsets_;
  Buffer<std::uint8_t> stamps_;  // A node is active if its stamp is the current one.
  std::uint8_t stamp_ = 1;
  Buffer<NodeId> nodes_;
  std::size_t size_ = 0;
};

}  // namespace flashover::cpu
