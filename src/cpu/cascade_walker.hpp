// Runs forward cascades on one thread, with the widest SIMD instructions that the processor has.
#pragma once

#include <cstdint>
#include <span>

#include "cpu/packed_arcs.hpp"
#include "sampling/diffusion.hpp"
#include "support/buffer.hpp"

namespace flashover::cpu {

// At most one vector's worth of a node's out-arcs.
struct ArcChunk {
  ArcId first;
  std::uint32_t remaining;  // Arcs from `first` to the end of the row.
  std::uint32_t offset;     // Under IC, of the world whose key 0 is the first arc.
};

// Memory that one thread reuses from cascade to cascade.
struct CascadeScratch {
  Buffer<std::uint8_t> stamps;  // A node is active if its stamp is the current one.
  std::uint8_t stamp = 0;
  Buffer<NodeId> active;  // In order of activation.
  Buffer<ArcChunk> chunks;
  Buffer<NodeId> reached;  // Targets of live arcs, active already or not.
};

class alignas(64) CascadeWalker {
 public:
  CascadeWalker(const PackedArcs& arcs, NodeId node_count, const Question& question);

  // The number of nodes active at the end.
  NodeId run(std::span<const NodeId> seeds, World world);

 private:
  const PackedArcs& arcs_;
  Question question_;
  CascadeScratch scratch_;
};

}  // namespace flashover::cpu
