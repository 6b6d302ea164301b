// A graph before it has weights: its distinct arcs, and the parallel edges behind each. It holds
// all that any weight scheme needs, in a form that does not depend on the order of a file's lines.
#pragma once

#include <cstdint>
#include <span>

#include "flashover/progress.hpp"
#include "graph/edge_list.hpp"
#include "graph/shared_array.hpp"

namespace flashover {

// The parallel edges from one node to another.
struct Tie {
  NodeId source;
  std::uint32_t edges;
  std::span<const double> values;  // Ascending; empty without a weight column.
};

struct Multigraph {
  NodeNames names;
  SharedArray<ArcId> offsets;          // The arcs into v are [offsets[v], offsets[v + 1]).
  SharedArray<NodeId> sources;         // Ascending within a row.
  SharedArray<std::uint32_t> repeats;  // The edges behind each arc; empty if always 1.
  SharedArray<ArcId> edge_offsets;     // As `offsets`, counting edges; empty if `repeats` is.
  SharedArray<double> values;          // One for each edge, or none.

  ArcId edge_count() const { return repeats.empty() ? sources.size() : edge_offsets.back(); }

  Tie tie(ArcId arc, ArcId first_edge) const {
    const std::uint32_t edges = repeats.empty() ? 1 : repeats[arc];
    return {sources[arc], edges,
            values.empty() ? std::span<const double>() : values.subspan(first_edge, edges)};
  }

  template <class Visit>
  void for_each_tie_into(NodeId target, const Visit& visit) const {
    ArcId edge = repeats.empty() ? offsets[target] : edge_offsets[target];
    for (ArcId arc = offsets[target]; arc < offsets[target + 1]; ++arc) {
      const Tie next = tie(arc, edge);
      visit(next);
      edge += next.edges;
    }
  }
};

struct BuiltMultigraph {
  Multigraph graph;
  ArcId self_loops;
  bool doubled;  // False where no edge is undirected, or the list held both directions already.
};

// Drops self loops, and gives each undirected edge its reverse.
BuiltMultigraph build_multigraph(EdgeList list, int threads, Progress& progress);

// Every edge of `graph`, as a directed list.
EdgeList list_edges(const Multigraph& graph);

}  // namespace flashover
