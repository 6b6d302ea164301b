// Influence under IC, LT and listen-once, with the widest SIMD instructions that the processor has.
#pragma once

#include <cstdint>
#include <span>

#include "cpu/influence.hpp"
#include "cpu/packed_arcs.hpp"
#include "support/buffer.hpp"

namespace flashover::cpu {

// At most one vector's worth of a node's out-arcs.
struct ArcChunk {
  ArcId first;
  std::uint32_t remaining;  // Arcs from `first` to the end of the row.
  std::uint32_t offset;     // Under IC, of the world whose key 0 is the first arc.
};

struct LiveArcScratch {
  Buffer<ArcChunk> chunks;
  Buffer<NodeId> reached;
};

class LiveArcInfluence final : public Influence {
 public:
  LiveArcInfluence(const PackedArcs& arcs, Model model) : arcs_(arcs), model_(model) {}

  std::span<const NodeId> exert(std::span<const NodeId> sources, World world) override;

 private:
  const PackedArcs& arcs_;
  Model model_;
  LiveArcScratch scratch_;
};

}  // namespace flashover::cpu
