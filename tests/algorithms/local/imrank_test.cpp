#include <gtest/gtest.h>

#include <numeric>
#include <random>

#include "algorithms/local/score_sorter.hpp"
#include "definitions.hpp"
#include "engine/engine.hpp"

namespace flashover::test {
namespace {

constexpr double kTolerance = 1e-6;  // Weights have 31 bits.

NodeSet all_nodes(NodeId nodes) {
  NodeSet all(nodes);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

NodeSet order_of(const Vector& scores) {
  NodeSet order = all_nodes(static_cast<NodeId>(scores.size()));
  std::ranges::sort(order, {}, [&](NodeId v) { return std::pair(-scores[v], v); });
  return order;
}

Scores scores_of(Engine& engine, const AlgorithmOptions& options) {
  return rank_by_imrank(*engine.backend, options, engine.progress);
}

void expect_near(const Vector& got, const Vector& wanted) {
  ASSERT_EQ(got.size(), wanted.size());
  for (NodeId v = 0; v < got.size(); ++v) EXPECT_NEAR(got[v], wanted[v], kTolerance) << v;
}

TEST(ImRank, GivesTable2OfThePaper) {
  ArcList list = {5, {{0, 2, 0.2}, {1, 2, 0.2}, {1, 3, 0.2}, {2, 4, 0.2}, {3, 4, 0.2}}};
  for (const Arc& arc : std::vector(list.arcs)) list.arcs.push_back({arc.target, arc.source, 0.2});
  Engine engine(list);
  expect_near(scores_of(engine, {.rounds = 1, .initial_order = all_nodes(5)}).by_node,
              {1.24, 1.424, 0.768, 0.928, 0.64});
}

TEST(ImRank, OneScanFollowsTheDefinition) {
  constexpr NodeId kNodes = 11;
  for (std::uint64_t trial = 0; trial < 6; ++trial) {
    ArcList list = random_arcs(kNodes, 20 + 4 * trial, trial);
    list.arcs.front().weight = 1;
    list.arcs.back().weight = 0;
    const Vector values = trial % 2 == 0 ? Vector(kNodes, 1) : some_values(kNodes);
    NodeSet ranking = all_nodes(kNodes);
    std::ranges::shuffle(ranking, std::mt19937_64(trial));
    Engine engine(list, {.values = values});
    for (const std::uint32_t depth : {1, 2, 3, 1000}) {
      SCOPED_TRACE(testing::Message() << "trial " << trial << ", depth " << depth);
      expect_near(
          scores_of(engine, {.depth = depth, .rounds = 1, .initial_order = ranking}).by_node,
          last_to_first(matrix_of(list), ranking, depth, values));
    }
  }
}

TEST(ImRank, StartsFromEachInitialRanking) {
  constexpr NodeId kNodes = 20;
  const ArcList list = random_arcs(kNodes, 70, 1);
  Engine engine(list);
  Vector degree(kNodes);
  Vector inverse(kNodes);
  Vector strength(kNodes);
  for (const Arc& arc : list.arcs) {
    ++degree[arc.source];
    --inverse[arc.source];
    strength[arc.source] += arc.weight;
  }
  const auto expect_start = [&](const AlgorithmOptions& options, const Vector& start) {
    SCOPED_TRACE(options.initial);
    expect_near(scores_of(engine, options).by_node,
                last_to_first(matrix_of(list), order_of(start), 1, Vector(kNodes, 1)));
  };
  expect_start({.rounds = 1}, degree);
  expect_start({.rounds = 1, .initial = "inverse-degree"}, inverse);
  expect_start({.rounds = 1, .initial = "strength"}, strength);
  expect_start({.rounds = 1, .initial = "pagerank"},
               rank_by_pagerank(*engine.backend, {}, engine.progress).by_node);
  degree[17] = 200;
  degree[9] = 100;
  expect_start({.rounds = 1, .initial = "a file", .initial_order = {17, 9}}, degree);

  const auto from_random = [&](std::uint64_t seed) {
    return scores_of(engine, {.rng_seed = seed, .rounds = 1, .initial = "random"}).by_node;
  };
  EXPECT_EQ(from_random(1), from_random(1));
  EXPECT_NE(from_random(1), from_random(2));
  EXPECT_THROW(scores_of(engine, {.initial = "an empty file"}), InputError);
}

TEST(ImRank, StopsWhenTheTopSettles) {
  constexpr NodeId kNodes = 40;
  const ArcList list = random_arcs(kNodes, 160, 2);
  Engine engine(list);
  const NodeSet start = order_of(some_values(kNodes));
  for (const NodeId k : {NodeId{5}, kNodes}) {
    NodeSet ranking = start;
    Vector scores;
    int rounds = 0;
    for (bool has_settled = false; !has_settled; ++rounds) {
      scores = last_to_first(matrix_of(list), ranking, 1, Vector(kNodes, 1));
      const NodeSet before = std::exchange(ranking, order_of(scores));
      has_settled = k == kNodes
                        ? before == ranking
                        : std::is_permutation(before.begin(), before.begin() + k, ranking.begin());
    }
    const Selection selection =
        engine.select("imrank", {.k = k, .rounds = 100, .initial_order = start});
    EXPECT_EQ(nodes_of(selection.seeds), NodeSet(ranking.begin(), ranking.begin() + k));
    for (const Seed& seed : selection.seeds) EXPECT_NEAR(seed.gain, scores[seed.node], kTolerance);
    EXPECT_TRUE(selection.notes.back().ends_with("in " + std::to_string(rounds) + " rounds"))
        << selection.notes.back();
  }
  EXPECT_EQ(scores_of(engine, {.k = 5, .rounds = 1, .initial_order = start}).notes.back(),
            "the top 5 had not settled after 1 round");
}

TEST(ImRank, NodesThatCannotBePickedTakeNothingFromCandidates) {
  // Candidate 1 reaches the hub 0 and so its leaves. Candidate 5 reaches one node.
  const ArcList list = {7, {{0, 1, 1}, {1, 0, 1}, {0, 2, 1}, {0, 3, 1}, {0, 4, 1}, {5, 6, 1}}};
  Engine engine(list, {.candidates = NodeSet{1, 5}});
  EXPECT_EQ(engine.select("imrank", {}).seeds, (std::vector<Seed>{{1, 5}}));
}

TEST(ImRank, IgnoresTheThreadCountAndKeepsTheTotal) {
  for (const auto& [nodes, depth] : {std::pair<NodeId, std::uint32_t>{20000, 1}, {4000, 2}}) {
    const ArcList list = random_arcs(nodes, 3 * nodes, 5);
    Engine one(list, {}, 1);
    Engine three(list, {}, 3);
    const Vector scores = scores_of(one, {.k = 50, .depth = depth, .rounds = 3}).by_node;
    EXPECT_EQ(scores, scores_of(three, {.k = 50, .depth = depth, .rounds = 3}).by_node);
    EXPECT_NEAR(std::reduce(scores.begin(), scores.end()), nodes, kTolerance);
  }
}

TEST(ImRank, PutsOffRanksWithTooManyLeaders) {
  // With the hub last, each leaf has all earlier leaves as leaders. The first gets every value.
  constexpr NodeId kLeaves = 6000;
  Engine engine(with_constant_weights(star(kLeaves), 1));
  const Selection selection =
      engine.select("imrank", {.depth = 2, .rounds = 1, .initial = "inverse-degree"});
  EXPECT_EQ(selection.seeds, (std::vector<Seed>{{1, kLeaves + 1}}));
}

TEST(ScoreSorter, AgreesWithAComparisonSort) {
  constexpr NodeId kNodes = 3000;
  std::mt19937_64 random(1);  // NOLINT(bugprone-random-generator-seed)
  Vector scores(kNodes);
  for (double& score : scores) {
    const double nearly_one = 1 + static_cast<double>(random() % 4) * 1e-12;
    score = std::ldexp(nearly_one * static_cast<double>(random() % 9),
                       90 - static_cast<int>(random() % 40) * 5);
  }
  NodeSet ranking;
  ScoreSorter(Engine({kNodes, {}}).diffusion).sort(scores, ranking);
  EXPECT_EQ(ranking, order_of(scores));
}

}  // namespace
}  // namespace flashover::test
