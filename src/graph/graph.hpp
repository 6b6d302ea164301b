// The network that every computation reads: who influences whom, and how strongly.
#pragma once

#include <memory>
#include <span>
#include <utility>

#include "flashover/adjacency.hpp"
#include "graph/names.hpp"

namespace flashover {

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
