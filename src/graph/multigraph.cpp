#include "graph/multigraph.hpp"

#include <algorithm>
#include <limits>
#include <mutex>
#include <numeric>
#include <utility>
#include <vector>

#include "graph/counting_sort.hpp"

namespace flashover {
namespace {

constexpr ArcId kEdgeBlock = ArcId{1} << 18;

// The edges into each node, parallel ones included.
using EdgeRows = SparseRows<double>;

std::span<NodeId> row_of(EdgeRows& rows, ArcId v) {
  return std::span(rows.neighbours).subspan(rows.offsets[v], rows.offsets[v + 1] - rows.offsets[v]);
}

struct Census {
  ArcId self_loops = 0;
  EdgeBalance two_way_edges;
};

Census take_census(const EdgeList& list, int threads) {
  Census total;
  std::mutex mutex;
  parallel_blocks(threads, list.edges.size(), kEdgeBlock, [&](int, ArcId begin, ArcId end) {
    Census part;
    for (ArcId i = begin; i < end; ++i) {
      part.self_loops += list.edges[i].source == list.edges[i].target;
      if (list.is_two_way(i)) part.two_way_edges.add(list.edges[i]);
    }
    const std::lock_guard lock(mutex);
    total.self_loops += part.self_loops;
    total.two_way_edges.add(part.two_way_edges);
  });
  return total;
}

EdgeRows group_by_target(const EdgeList& list, bool doubled, int threads) {
  const bool with_values = !list.values.empty();
  return CountingSort<double>(list.names.size(), with_values, threads, RowOrder::kNearlyAscending)
      .sort(list.edges.size(), [&](ArcId begin, ArcId end, const auto& emit) {
        for (ArcId i = begin; i < end; ++i) {
          const auto [source, target] = list.edges[i];
          if (source == target) continue;
          const double value = with_values ? list.values[i] : 0;
          emit(target, source, value);
          if (doubled && list.is_two_way(i)) emit(source, target, value);
        }
      });
}

// Values break ties, so that sums over parallel edges round alike for any order of lines.
void sort_with_values(std::span<NodeId> sources, double* values,
                      std::vector<std::pair<NodeId, double>>& scratch) {
  scratch.resize(sources.size());
  for (std::size_t i = 0; i < sources.size(); ++i) scratch[i] = {sources[i], values[i]};
  std::sort(scratch.begin(), scratch.end());
  for (std::size_t i = 0; i < sources.size(); ++i) std::tie(sources[i], values[i]) = scratch[i];
}

// Returns the offsets that the rows have once their parallel edges are merged.
Buffer<ArcId> sort_rows(EdgeRows& rows, int threads, Progress& progress) {
  Buffer<ArcId> offsets(rows.offsets.size());
  offsets[0] = 0;
  parallel_blocks(threads, rows.offsets.size() - 1, kRowBlock, [&](int, ArcId begin, ArcId end) {
    std::vector<std::pair<NodeId, double>> scratch;
    for (ArcId v = begin; v < end; ++v) {
      const std::span<NodeId> row = row_of(rows, v);
      offsets[v + 1] = row.size();
      if (std::adjacent_find(row.begin(), row.end(), std::greater_equal()) == row.end()) continue;
      if (rows.values.empty()) {
        std::sort(row.begin(), row.end());
      } else {
        sort_with_values(row, &rows.values[rows.offsets[v]], scratch);
      }
      for (std::size_t i = 1; i < row.size(); ++i) offsets[v + 1] -= row[i] == row[i - 1];
    }
    progress.advance(end - begin);
  });
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  return offsets;
}

void merge_row(std::span<const NodeId> row, NodeId* sources, std::uint32_t* repeats) {
  for (std::size_t first = 0, last = 0; first < row.size(); first = last) {
    while (last < row.size() && row[last] == row[first]) ++last;
    if (last - first > std::numeric_limits<std::uint32_t>::max()) {
      throw InputError("more than 4,294,967,295 parallel edges join two nodes");
    }
    *sources++ = row[first];
    *repeats++ = static_cast<std::uint32_t>(last - first);
  }
}

Multigraph merge_parallel_edges(NodeNames names, EdgeRows rows, int threads, Progress& progress) {
  Multigraph graph;
  graph.names = std::move(names);
  graph.offsets = SharedArray(sort_rows(rows, threads, progress));
  graph.values = SharedArray(std::move(rows.values));
  if (graph.offsets.back() == rows.neighbours.size()) {
    graph.sources = SharedArray(std::move(rows.neighbours));
    return graph;
  }
  Buffer<NodeId> sources(graph.offsets.back());
  Buffer<std::uint32_t> repeats(sources.size());
  parallel_blocks(threads, rows.offsets.size() - 1, kRowBlock, [&](int, ArcId begin, ArcId end) {
    for (ArcId v = begin; v < end; ++v) {
      merge_row(row_of(rows, v), sources.data() + graph.offsets[v],
                repeats.data() + graph.offsets[v]);
    }
  });
  graph.sources = SharedArray(std::move(sources));
  graph.repeats = SharedArray(std::move(repeats));
  graph.edge_offsets = SharedArray(std::move(rows.offsets));
  return graph;
}

}  // namespace

BuiltMultigraph build_multigraph(EdgeList list, int threads, Progress& progress) {
  progress.begin("building the graph", list.names.size());
  const Census census = take_census(list, threads);
  const bool doubled = !census.two_way_edges.is_symmetric();
  EdgeRows rows = group_by_target(list, doubled, threads);
  NodeNames names = std::move(list.names);
  list = {};
  return {merge_parallel_edges(std::move(names), std::move(rows), threads, progress),
          census.self_loops, doubled};
}

EdgeList list_edges(const Multigraph& graph) {
  EdgeList list;
  list.names = graph.names;
  list.values.assign(graph.values.begin(), graph.values.end());
  list.edges.reserve(graph.edge_count());
  for (NodeId target = 0; target < graph.names.size(); ++target) {
    graph.for_each_tie_into(target, [&](const Tie& tie) {
      list.edges.insert(list.edges.end(), tie.edges, {tie.source, target});
    });
  }
  return list;
}

}  // namespace flashover
