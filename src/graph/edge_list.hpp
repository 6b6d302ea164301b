// Edges as a file lists them: in any order, with repeats and self loops.
#pragma once

#include <cstdint>

#include "flashover/types.hpp"
#include "graph/names.hpp"
#include "support/buffer.hpp"

namespace flashover {

struct Edge {
  NodeId source;
  NodeId target;
};

struct EdgeList {
  NodeNames names;
  Buffer<Edge> edges;
  Buffer<double> values;  // The weight column: one for each edge, or none.
  bool undirected = false;
  Buffer<std::uint8_t> two_way;  // Where only some edges are undirected, 1 for those; else empty.

  bool is_two_way(ArcId edge) const { return two_way.empty() ? undirected : two_way[edge] != 0; }
};

// Tells whether every edge's reverse was added equally often, in one pass and no memory: the
// hashes of an edge and its reverse cancel, and others do so with probability 2^-64.
class EdgeBalance {
 public:
  void add(Edge edge) { sum_ += hash(edge.source, edge.target) - hash(edge.target, edge.source); }
  // Here the reverse must also have the same `tag`.
  void add(Edge edge, std::uint64_t tag) {
    sum_ += hash(0, hash(edge.source, edge.target) ^ tag) -
            hash(0, hash(edge.target, edge.source) ^ tag);
  }
  void add(EdgeBalance other) { sum_ += other.sum_; }
  bool is_symmetric() const { return sum_ == 0; }

 private:
  // The output function of SplitMix64.
  static std::uint64_t hash(std::uint64_t high, std::uint64_t low) {
    std::uint64_t bits = (high << 32 | low) + 0x9E3779B97F4A7C15;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return bits ^ bits >> 31;
  }

  std::uint64_t sum_ = 0;
};

}  // namespace flashover
