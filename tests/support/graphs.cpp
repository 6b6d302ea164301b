#include "support/graphs.hpp"

#include <algorithm>
#include <numeric>
#include <random>
#include <set>
#include <tuple>

#include "support/buffer.hpp"

namespace flashover::test {
namespace {

struct Rows {
  Buffer<ArcId> offsets;
  Buffer<NodeId> neighbours;
  Buffer<Probability> weights;

  Rows(NodeId nodes, std::vector<Arc> arcs) : offsets(nodes + 1, 0) {
    std::sort(arcs.begin(), arcs.end(), [](const Arc& a, const Arc& b) {
      return std::tie(a.source, a.target) < std::tie(b.source, b.target);
    });
    for (const Arc& arc : arcs) {
      ++offsets[arc.source + 1];
      neighbours.push_back(arc.target);
      weights.push_back(static_cast<Probability>(arc.weight * kCertain));
    }
    std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  }

  Adjacency view() const { return {offsets, neighbours, weights}; }
};

// The standard fixes the engine's output but not the distributions'.
double uniform(std::mt19937_64& random) { return static_cast<double>(random() >> 11) * 0x1p-53; }

std::vector<double> in_weight_sums(const ArcList& list) {
  std::vector<double> sums(list.nodes);
  for (const Arc& arc : list.arcs) sums[arc.target] += arc.weight;
  return sums;
}

}  // namespace

Graph make_graph(const ArcList& list) {
  std::vector<Arc> reversed = list.arcs;
  for (Arc& arc : reversed) std::swap(arc.source, arc.target);
  const auto rows = std::make_shared<std::pair<Rows, Rows>>(Rows(list.nodes, list.arcs),
                                                            Rows(list.nodes, reversed));
  return {NodeNames::numbered(list.nodes), rows->first.view(), rows->second.view(), rows};
}

ArcList random_arcs(NodeId nodes, std::size_t arcs, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  ArcList list{nodes, {}};
  std::set<std::pair<NodeId, NodeId>> taken;
  while (list.arcs.size() < arcs) {
    const double skew = uniform(random);
    const auto source = static_cast<NodeId>(skew * skew * nodes);
    const auto target = static_cast<NodeId>(random() % nodes);
    if (source != target && taken.emplace(source, target).second) {
      list.arcs.push_back({source, target, 0.1 + uniform(random)});
    }
  }
  std::vector<double> scales = in_weight_sums(list);
  for (double& scale : scales) scale /= 0.5 + 0.45 * uniform(random);
  for (Arc& arc : list.arcs) arc.weight /= scales[arc.target];
  return list;
}

ArcList with_indegree_weights(ArcList list) {
  list = with_constant_weights(std::move(list), 1);
  const std::vector<double> degrees = in_weight_sums(list);
  for (Arc& arc : list.arcs) arc.weight /= degrees[arc.target];
  return list;
}

ArcList with_constant_weights(ArcList list, double weight) {
  for (Arc& arc : list.arcs) arc.weight = weight;
  return list;
}

ArcList chain(NodeId nodes, double weight) {
  ArcList list{nodes, {}};
  for (NodeId v = 1; v < nodes; ++v) list.arcs.push_back({v - 1, v, weight});
  return list;
}

ArcList star(NodeId leaves) {
  ArcList list{leaves + 1, {}};
  for (NodeId leaf = 1; leaf <= leaves; ++leaf) {
    list.arcs.push_back({0, leaf, 1});
    list.arcs.push_back({leaf, 0, 1});
  }
  return with_indegree_weights(std::move(list));
}

}  // namespace flashover::test
