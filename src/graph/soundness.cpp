#include "graph/soundness.hpp"

#include <algorithm>
#include <atomic>

#include "graph/counting_sort.hpp"

namespace flashover {
namespace {

bool are_sound_offsets(std::span<const ArcId> offsets, NodeId nodes) {
  return offsets.size() == nodes + ArcId{1} && offsets.front() == 0 &&
         std::is_sorted(offsets.begin(), offsets.end());
}

// Without a branch for each arc, so that checking costs about as much as reading.
bool are_sound_rows(const Adjacency& rows, NodeId begin, NodeId end, bool bounded) {
  const auto nodes = static_cast<NodeId>(rows.offsets.size() - 1);
  unsigned faults = 0;
  for (NodeId v = begin; v < end; ++v) {
    std::int64_t previous = -1;
    std::uint64_t sum = 0;
    for (ArcId arc = rows.offsets[v]; arc < rows.offsets[v + 1]; ++arc) {
      const NodeId neighbour = rows.neighbours[arc];
      faults |= static_cast<unsigned>(neighbour <= previous) |
                static_cast<unsigned>(neighbour == v) |
                static_cast<unsigned>(rows.weights[arc] > kCertain);
      previous = neighbour;
      sum += rows.weights[arc];
    }
    faults |= static_cast<unsigned>(previous >= nodes || (bounded && sum > kCertain));
  }
  return faults == 0;
}

bool is_sound(const Adjacency& rows, const Graph& graph, bool bounded, int threads) {
  const ArcId arcs = graph.arc_count();
  if (!are_sound_offsets(rows.offsets, graph.node_count()) || rows.offsets.back() != arcs ||
      rows.neighbours.size() != arcs || rows.weights.size() != arcs) {
    return false;
  }
  std::atomic<bool> sound = true;
  parallel_blocks(threads, graph.node_count(), kRowBlock, [&](int, ArcId begin, ArcId end) {
    if (!are_sound_rows(rows, static_cast<NodeId>(begin), static_cast<NodeId>(end), bounded)) {
      sound = false;
    }
  });
  return sound;
}

}  // namespace

bool is_sound(const Graph& graph, bool bounded, int threads) {
  return is_sound(graph.in(), graph, bounded, threads) &&
         is_sound(graph.out(), graph, false, threads);
}

bool has_sound_repeats(const Multigraph& ties) {
  if (!ties.repeats.empty()) {
    const NodeId nodes = ties.names.size();
    if (ties.repeats.size() != ties.sources.size() ||
        !are_sound_offsets(ties.edge_offsets, nodes)) {
      return false;
    }
    ArcId edges = 0;
    for (NodeId v = 0; v < nodes; ++v) {
      for (ArcId arc = ties.offsets[v]; arc < ties.offsets[v + 1]; ++arc) {
        if (ties.repeats[arc] == 0) return false;
        edges += ties.repeats[arc];
      }
      if (edges != ties.edge_offsets[v + 1]) return false;
    }
  }
  return ties.values.empty() || ties.values.size() == ties.edge_count();
}

}  // namespace flashover
