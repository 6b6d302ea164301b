#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "algorithms/entry_points.hpp"
#include "engine/engine.hpp"
#include "graph/weights.hpp"

namespace flashover::test {
namespace {

// Selects on edges that may repeat.
std::vector<Seed> select_on(NodeId nodes, const std::vector<Edge>& edges, const Question& question,
                            std::string_view algorithm, NodeId k) {
  EdgeList list;
  list.names = NodeNames::numbered(nodes);
  list.edges.assign(edges.begin(), edges.end());
  Progress progress;
  Diffusion diffusion(assign_weights(build_multigraph(std::move(list), 1, progress).graph,
                                     WeightRule::parse("indegree"), 1, progress)
                          .graph,
                      question, 1);
  return select_seeds(find_algorithm(algorithm), *make_cpu_backend(diffusion, 1), {.k = k},
                      progress)
      .seeds;
}

TEST(Degree, CountsParallelEdgesOutAndBreaksTiesByName) {
  const std::vector<Edge> edges = {{0, 1}, {0, 2}, {3, 1}, {3, 1}, {3, 1}, {2, 0}, {2, 1}};
  EXPECT_EQ(select_on(4, edges, {}, "degree", 4),
            (std::vector<Seed>{{3, 3}, {0, 2}, {2, 2}, {1, 0}}));
  EXPECT_EQ(select_on(4, edges, {.active = {3}, .blocked = {2}}, "degree", 1),
            (std::vector<Seed>{{0, 1}}));
}

TEST(DegreeDiscount, IsPlainGreedyOnItsFormula) {
  constexpr NodeId kNodes = 30;
  std::vector<Edge> edges;
  for (const Arc& arc : random_arcs(kNodes, 200, 1).arcs) {
    edges.insert(edges.end(), 1 + (arc.source + arc.target) % 3, {arc.source, arc.target});
  }
  std::set<NodeId> seeds = {2};
  const auto score = [&](NodeId v) {
    double d = 0;
    double t = 0;
    for (const auto& [source, target] : edges) {
      d += source == v ? 1 : 0;
      t += target == v && seeds.contains(source) ? 1 : 0;
    }
    return d - 2 * t - (d - t) * t * 0.01;
  };
  for (const Seed& pick : select_on(kNodes, edges, {.active = {2}}, "degree-discount", 29)) {
    EXPECT_DOUBLE_EQ(pick.gain, score(pick.node));
    for (NodeId v = 0; v < kNodes; ++v) EXPECT_TRUE(seeds.contains(v) || score(v) <= pick.gain);
    seeds.insert(pick.node);
  }
  EXPECT_EQ(seeds.size(), kNodes);
}

double mean_distance(const Graph& graph, NodeId source) {
  const NodeId n = graph.node_count();
  std::vector<NodeId> hops(n, n);
  hops[source] = 0;
  NodeSet queue = {source};
  for (std::size_t i = 0; i < queue.size(); ++i) {
    for (const NodeId v : graph.out().neighbours_of(queue[i])) {
      if (hops[v] != n) continue;
      hops[v] = hops[queue[i]] + 1;
      queue.push_back(v);
    }
  }
  double total = 0;
  for (const NodeId distance : hops) total += distance;
  return n == 1 ? 0 : total / (n - 1);
}

TEST(Distance, MatchesOneSearchFromEachNode) {
  for (const ArcList& list : {random_arcs(2500, 4000, 2), random_arcs(512, 3000, 3), chain(600, 1),
                              star(9), ArcList{5, {}}, ArcList{1, {}}}) {
    Engine engine(list, {}, 3);
    const Scores scores = rank_by_distance(*engine.backend, {}, engine.progress);
    EXPECT_TRUE(scores.notes.empty());
    for (NodeId v = 0; v < list.nodes; ++v) {
      ASSERT_EQ(scores.by_node[v], mean_distance(engine.diffusion.graph(), v)) << v;
    }
  }
  EXPECT_EQ(nodes_of(Engine(chain(5, 1), {.active = {1}}).select("distance", {.k = 2}).seeds),
            (NodeSet{0, 2}));
}

TEST(Distance, IsSampledOnALargeGraph) {
  constexpr NodeId kNodes = 240'000;
  ArcList list = {kNodes, {}};
  for (NodeId v = 1; v <= kNodes / 2; ++v) list.arcs.push_back({0, v, 1});
  const Selection selection = Engine(list).select("distance", {.k = 1});
  EXPECT_EQ(selection.notes.size(), 1U);
  EXPECT_EQ(selection.seeds[0].node, 0U);
  // Each of 4096 targets is out of reach with probability 1/2.
  EXPECT_NEAR(selection.seeds[0].gain / kNodes, 0.5, kSigmas * 0.5 / 64);
}

TEST(Random, IsUniformOverOrderedPairsOfEligibleNodes) {
  constexpr int kDraws = 6000;
  Engine engine(chain(5, 1), {.active = {3}, .blocked = {4}});
  std::array<int, 9> counts = {};
  for (std::uint64_t seed = 0; seed < kDraws; ++seed) {
    const NodeSet picks = nodes_of(engine.select("random", {.k = 2, .rng_seed = seed}).seeds);
    ASSERT_TRUE(picks[0] < 3 && picks[1] < 3 && picks[0] != picks[1]);
    ++counts[picks[0] * 3 + picks[1]];
  }
  for (const int pair : {1, 2, 3, 5, 6, 7}) {
    EXPECT_NEAR(counts[pair], kDraws / 6.0, kSigmas * std::sqrt(kDraws * 5 / 36.0));
  }
}

TEST(Random, SpendsABudgetUntilNothingFits) {
  const std::vector<double> costs = {1, 2, 3, 4, 5, 20};
  Engine engine(chain(6, 1), {.costs = costs});
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const NodeSet picks = nodes_of(engine.select("random", {.budget = 7, .rng_seed = seed}).seeds);
    double left = 7;
    for (const NodeId v : picks) left -= costs[v];
    EXPECT_GE(left, 0);
    for (NodeId v = 0; v < 6; ++v)
      EXPECT_TRUE(std::ranges::count(picks, v) == 1 || costs[v] > left);
  }
}

}  // namespace
}  // namespace flashover::test
