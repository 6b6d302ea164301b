// The network that every computation reads: who influences whom, and how strongly.
#pragma once

#include <memory>
#include <span>
#include <utility>

#include "flashover/types.hpp"
#include "graph/names.hpp"

namespace flashover {

// The arcs of one direction as compressed sparse rows. A row's neighbours ascend, and never repeat
// or include the node itself. kBufferPadding bytes after `neighbours` and `weights` are readable.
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

// Immutable, so copies are cheap and threads may share one.
class Graph {
 public:
  // `storage` keeps alive whatever the adjacencies point into: buffers, or a mapped file.
  Graph(NodeNames names, Adjacency out, Adjacency in, std::shared_ptr<const void> storage,
        SharedArray<std::uint32_t> repeats = {})
      : names_(std::move(names)),
        out_(out),
        in_(in),
        storage_(std::move(storage)),
        repeats_(std::move(repeats)) {}

  NodeId node_count() const { return names_.size(); }
  ArcId arc_count() const { return out_.neighbours.size(); }

  const NodeNames& names() const { return names_; }
  const Adjacency& out() const { return out_; }  // Whom each node influences.
  const Adjacency& in() const { return in_; }    // Who influences each node.

  // The parallel edges behind each arc of in(). Empty if that is always one.
  const SharedArray<std::uint32_t>& repeats() const { return repeats_; }

 private:
  NodeNames names_;
  Adjacency out_;
  Adjacency in_;
  std::shared_ptr<const void> storage_;
  SharedArray<std::uint32_t> repeats_;
};

}  // namespace flashover
