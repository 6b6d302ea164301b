#pragma once

#include <span>

#include "flashover/types.hpp"

namespace flashover {

// The arcs of one direction as compressed sparse rows. A row's neighbours ascend, and never repeat
// or include the node itself. 64 bytes after `neighbours` and `weights` are readable.
struct Adjacency {
  std::span<const ArcId> offsets;  // Row v is [offsets[v], offsets[v + 1]).
  std::span<const NodeId> neighbours;
  std::span<const Probability> weights;

  NodeId degree(NodeId v) const { return static_cast<NodeId>(offsets[v + 1] - offsets[v]); }
  std::span<const NodeId> neighbours_of(NodeId v) const {
    return neighbours.subspan(offsets[v], degree(v));
  }
  std::span<const Probability> weights_of(NodeId v) const {
    return weights.subspan(offsets[v], degree(v));
  }
  std::uint64_t total_weight(NodeId v) const {
    std::uint64_t total = 0;
    for (const Probability weight : weights_of(v)) total += weight;
    return total;
  }
};

inline double as_fraction(Probability weight) { return weight * (1.0 / kCertain); }

}  // namespace flashover
