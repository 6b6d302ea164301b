#include "graph/statistics.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "graph/weights.hpp"

namespace flashover {
namespace {

DegreeFigures describe_degrees(const Adjacency& rows, NodeId nodes) {
  DegreeFigures figures;
  std::vector<NodeId> nodes_of_degree;
  for (NodeId v = 0; v < nodes; ++v) {
    const NodeId degree = rows.degree(v);
    if (degree >= nodes_of_degree.size()) {
      nodes_of_degree.resize(degree + 1);
      figures.most = degree;
      figures.hub = v;
    }
    ++nodes_of_degree[degree];
  }
  while (nodes_of_degree[figures.least] == 0) ++figures.least;
  for (NodeId below = nodes_of_degree[0]; below <= nodes / 2;) {
    below += nodes_of_degree[++figures.median];
  }
  return figures;
}

class DisjointSets {
 public:
  explicit DisjointSets(NodeId nodes) : parents_(nodes) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  NodeId root(NodeId v) {
    while (parents_[v] != v) v = parents_[v] = parents_[parents_[v]];
    return v;
  }

  void join(NodeId u, std::span<const NodeId> others) {
    for (const NodeId v : others) {
      const NodeId a = root(u);
      const NodeId b = root(v);
      parents_[std::max(a, b)] = std::min(a, b);
    }
  }

 private:
  Buffer<NodeId> parents_;
};

// Afforest (Sutton, Ben-Nun and Barak): one arc a node joins most of a giant component, whose
// other arcs then need no look, since any that leaves it is seen from its far end.
void describe_components(const Graph& graph, NetworkStatistics& statistics) {
  const NodeId nodes = graph.node_count();
  DisjointSets sets(nodes);
  for (NodeId v = 0; v < nodes; ++v) {
    sets.join(v, graph.in().neighbours_of(v).first(std::min(graph.in().degree(v), 1U)));
    sets.join(v, graph.out().neighbours_of(v).first(std::min(graph.out().degree(v), 1U)));
  }
  for (NodeId v = 0; v < nodes; ++v) {
    if (sets.root(v) == sets.root(statistics.out.hub)) continue;
    sets.join(v, graph.in().neighbours_of(v));
    sets.join(v, graph.out().neighbours_of(v));
  }
  Buffer<NodeId> sizes(nodes, 0);
  for (NodeId v = 0; v < nodes; ++v) ++sizes[sets.root(v)];
  statistics.components = nodes - static_cast<NodeId>(std::count(sizes.begin(), sizes.end(), 0));
  statistics.isolated_nodes = static_cast<NodeId>(std::count(sizes.begin(), sizes.end(), 1));
  statistics.largest_component = *std::max_element(sizes.begin(), sizes.end());
}

}  // namespace

NetworkStatistics statistics_of(const Graph& graph) {
  NetworkStatistics statistics;
  statistics.out = describe_degrees(graph.out(), graph.node_count());
  statistics.in = describe_degrees(graph.in(), graph.node_count());
  describe_components(graph, statistics);
  const std::span<const Probability> weights = graph.in().weights;
  if (weights.empty()) return statistics;
  Probability least = kCertain;
  Probability largest = 0;
  double sum = 0;
  for (const Probability weight : weights) {
    least = std::min(least, weight);
    largest = std::max(largest, weight);
    sum += weight;
  }
  statistics.least_weight = shortest_probability(least);
  statistics.largest_weight = shortest_probability(largest);
  statistics.mean_weight = sum / kCertain / static_cast<double>(weights.size());
  return statistics;
}

}  // namespace flashover
