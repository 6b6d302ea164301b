// A set of nodes as a bitmap, which stays in the cache where a word per node would not.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "sampling/random.hpp"

namespace flashover::gpu {

inline constexpr NodeId kNoNode = ~NodeId{0};

FLASHOVER_HOST_DEVICE std::uint64_t mark_words(NodeId node_count) { return node_count / 32 + 1; }
FLASHOVER_HOST_DEVICE std::uint32_t mark_word(NodeId node) { return node / 32; }
FLASHOVER_HOST_DEVICE std::uint32_t mark_bit(NodeId node) { return 1U << node % 32; }

// Empty if `nodes` is, so that a kernel gets a null pointer and need not look.
inline std::vector<std::uint32_t> marks_of(std::span<const NodeId> nodes, NodeId node_count) {
  std::vector<std::uint32_t> marks(nodes.empty() ? 0 : mark_words(node_count));
  for (const NodeId node : nodes) marks[mark_word(node)] |= mark_bit(node);
  return marks;
}

}  // namespace flashover::gpu
