#include "graph/soundness.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>

#include "graph/counting_sort.hpp"

namespace flashover {
namespace {

bool are_sound_offsets(std::span<const ArcId> offsets, NodeId nodes) {
  return offsets.size() == nodes + ArcId{1} && offsets.front() == 0 &&
         std::is_sorted(offsets.begin(), offsets.end());
}

// Whether rows [begin, end) ascend and stay in range. A loop for each row would cost a wrong branch
// each, so all arcs are scanned as one run, whose only descents must be where a row starts.
bool are_sound_rows(const Adjacency& rows, NodeId begin, NodeId end) {
  const auto nodes = static_cast<NodeId>(rows.offsets.size() - 1);
  const ArcId first = rows.offsets[begin];
  const ArcId last = rows.offsets[end];
  if (first == last) return true;
  const NodeId* const neighbours = rows.neighbours.data();
  const Probability* const weights = rows.weights.data();
  unsigned faults = neighbours[first] >= nodes || weights[first] > kCertain ? 1 : 0;
  std::uint32_t descents = 0;
  for (ArcId arc = first + 1; arc < last; ++arc) {
    faults |= static_cast<unsigned>(neighbours[arc] >= nodes) |
              static_cast<unsigned>(weights[arc] > kCertain);
    descents += static_cast<unsigned>(neighbours[arc] <= neighbours[arc - 1]);
  }
  for (NodeId v = begin + 1; v < end; ++v) {
    const ArcId start = std::min(rows.offsets[v], last - 1);
    const bool opens_row = start > first && rows.offsets[v + 1] > rows.offsets[v];
    descents -=
        static_cast<unsigned>(opens_row) &
        static_cast<unsigned>(neighbours[start] <= neighbours[std::max(start, first + 1) - 1]);
  }
  return faults == 0 && descents == 0;
}

bool sum_to_at_most_one(const Adjacency& rows, NodeId begin, NodeId end) {
  for (NodeId v = begin; v < end; ++v) {
    const auto weights = rows.weights_of(v);
    if (std::accumulate(weights.begin(), weights.end(), std::uint64_t{0}) > kCertain) return false;
  }
  return true;
}

bool is_sound(const Adjacency& rows, const Graph& graph, bool bounded, int threads) {
  const ArcId arcs = graph.arc_count();
  if (!are_sound_offsets(rows.offsets, graph.node_count()) || rows.offsets.back() != arcs ||
      rows.neighbours.size() != arcs || rows.weights.size() != arcs) {
    return false;
  }
  std::atomic<bool> sound = true;
  parallel_blocks(threads, graph.node_count(), kRowBlock, [&](int, ArcId begin, ArcId end) {
    const auto first = static_cast<NodeId>(begin);
    const auto last = static_cast<NodeId>(end);
    if (!are_sound_rows(rows, first, last) || (bounded && !sum_to_at_most_one(rows, first, last)))
      sound = false;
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
