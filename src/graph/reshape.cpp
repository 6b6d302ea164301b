#include "graph/reshape.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace flashover {
namespace {

struct Rows {
  Buffer<ArcId> offsets{0};
  Buffer<NodeId> neighbours;
  Buffer<Probability> weights;
  Buffer<std::uint32_t> repeats;

  Adjacency view() const { return {offsets, neighbours, weights}; }
};

Rows rows_without(const Adjacency& from, std::span<const std::uint32_t> repeats,
                  const std::vector<bool>& is_cut) {
  Rows rows;
  rows.neighbours.reserve(from.neighbours.size() + 1);
  rows.weights.reserve(from.neighbours.size() + 1);
  for (NodeId v = 0; v < is_cut.size(); ++v) {
    for (ArcId arc = from.offsets[v]; arc < from.offsets[v + 1] && !is_cut[v]; ++arc) {
      if (is_cut[from.neighbours[arc]]) continue;
      rows.neighbours.push_back(from.neighbours[arc]);
      rows.weights.push_back(from.weights[arc]);
      if (!repeats.empty()) rows.repeats.push_back(repeats[arc]);
    }
    rows.offsets.push_back(rows.neighbours.size());
  }
  return rows;
}

}  // namespace

Graph with_isolated(const Graph& graph, const NodeSet& nodes) {
  std::vector<bool> is_cut(graph.node_count());
  for (const NodeId v : nodes) is_cut[v] = true;
  const auto storage = std::make_shared<std::pair<Rows, Rows>>(
      rows_without(graph.out(), {}, is_cut), rows_without(graph.in(), graph.repeats(), is_cut));
  const auto& [out, in] = *storage;
  return {graph.names(), out.view(), in.view(), storage, {in.repeats, storage}};
}

Graph with_weights_by_target(const Graph& graph, std::span<const Probability> weights) {
  struct Storage {
    Graph original;
    Buffer<Probability> out_weights;
    Buffer<Probability> in_weights;
  };
  const auto storage = std::make_shared<Storage>(Storage{
      graph, Buffer<Probability>(graph.arc_count()), Buffer<Probability>(graph.arc_count())});
  Adjacency out = graph.out();
  Adjacency in = graph.in();
  std::ranges::transform(out.neighbours, storage->out_weights.begin(),
                         [&](NodeId target) { return weights[target]; });
  for (NodeId v = 0; v < graph.node_count(); ++v) {
    std::fill_n(storage->in_weights.data() + in.offsets[v], in.degree(v), weights[v]);
  }
  out.weights = storage->out_weights;
  in.weights = storage->in_weights;
  return {graph.names(), out, in, storage, graph.repeats()};
}

}  // namespace flashover
