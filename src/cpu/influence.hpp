// How active nodes win over others, which is all that sets the models apart on the CPU.
#pragma once

#include <cstddef>
#include <span>

#include "sampling/random.hpp"

namespace flashover::cpu {

// For one thread.
class alignas(64) Influence {
 public:
  static constexpr std::size_t kMostSources = 256;  // At once, so as to stay in the L1 cache.

  virtual ~Influence() = default;

  // Lets `sources` try their out-arcs. The result holds each node that they win over, and may hold
  // repeats and active nodes. It lasts until the next call.
  virtual std::span<const NodeId> exert(std::span<const NodeId> sources, World world) = 0;

  // Makes all earlier attempts count for nothing.
  virtual void forget() {}
};

}  // namespace flashover::cpu
