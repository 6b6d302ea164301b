// The graph with each pair of opposite arcs joined into one link, since cycles need both weights.
#pragma once

#include <span>

#include "flashover/progress.hpp"
#include "graph/graph.hpp"
#include "support/buffer.hpp"

namespace flashover {

struct Link {
  std::uint64_t rank;  // Of the neighbour: its number of links, and then its id.
  Probability to;      // The weight of the arc to the neighbour, or 0.
  Probability from;

  NodeId neighbour() const { return static_cast<NodeId>(rank); }
};

class Links {
 public:
  Links(const Graph& graph, int threads, Progress& progress);

  // By ascending rank.
  std::span<const Link> of(NodeId v) const {
    return {links_.data() + offsets_[v], links_.data() + offsets_[v + 1]};
  }

  std::uint64_t rank_of(NodeId v) const { return (offsets_[v + 1] - offsets_[v]) << 32 | v; }

 private:
  Buffer<ArcId> offsets_;
  Buffer<Link> links_;
};

}  // namespace flashover
