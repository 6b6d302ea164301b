#include "graph/statistics.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "graph/weights.hpp"

namespace flashover {
namespace {

DegreeFigures describe_degrees(const Adjacency& rows, NodeId nodes) {
  Buffer<NodeId> degrees(nodes);
  for (NodeId v = 0; v < nodes; ++v) degrees[v] = rows.degree(v);
  DegreeFigures figures;
  figures.least = *std::min_element(degrees.begin(), degrees.end());
  figures.hub =
      static_cast<NodeId>(std::max_element(degrees.begin(), degrees.end()) - degrees.begin());
  figures.most = degrees[figures.hub];
  std::nth_element(degrees.begin(), degrees.begin() + nodes / 2, degrees.end());
  figures.median = degrees[nodes / 2];
  return figures;
}

void describe_components(const Graph& graph, GraphStatistics& statistics) {
  std::vector<bool> seen(graph.node_count());
  Buffer<NodeId> members;
  members.reserve(graph.node_count());
  const auto reach = [&](NodeId v) {
    if (!seen[v]) members.push_back(v);
    seen[v] = true;
  };
  // Once every node is reached, the remaining arcs can add nothing.
  for (NodeId start = 0, next = 0; members.size() < graph.node_count(); ++start) {
    if (seen[start]) continue;
    const NodeId first = next;
    for (reach(start); next < members.size() && members.size() < graph.node_count(); ++next) {
      for (const NodeId v : graph.out().neighbours_of(members[next])) reach(v);
      for (const NodeId v : graph.in().neighbours_of(members[next])) reach(v);
    }
    const auto size = static_cast<NodeId>(members.size() - first);
    ++statistics.components;
    statistics.isolated_nodes += size == 1 ? 1 : 0;
    statistics.largest_component = std::max(statistics.largest_component, size);
  }
}

}  // namespace

GraphStatistics statistics_of(const Graph& graph) {
  GraphStatistics statistics;
  statistics.out = describe_degrees(graph.out(), graph.node_count());
  statistics.in = describe_degrees(graph.in(), graph.node_count());
  describe_components(graph, statistics);
  const std::span<const Probability> weights = graph.in().weights;
  if (weights.empty()) return statistics;
  const auto [least, largest] = std::minmax_element(weights.begin(), weights.end());
  statistics.least_weight = shortest_probability(*least);
  statistics.largest_weight = shortest_probability(*largest);
  statistics.mean_weight = std::accumulate(weights.begin(), weights.end(), 0.0) / kCertain /
                           static_cast<double>(weights.size());
  return statistics;
}

}  // namespace flashover
