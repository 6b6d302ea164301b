#include <gtest/gtest.h>

#include <chrono>
#include <cmath>
#include <thread>

#include "algorithms/paths/listed_paths.hpp"
#include "algorithms/paths/onward_paths.hpp"
#include "support/enumeration.hpp"

namespace flashover::test {
namespace {

constexpr double kRounding = 1e-10;
constexpr std::size_t kAnyLength = 99;

std::vector<double> hop_scores(Engine& engine, AlgorithmOptions options) {
  options.k = engine.diffusion.graph().node_count();
  std::vector<double> scores(options.k);
  const Selection ranked =
      rank_nodes(find_ranking("hops"), *engine.backend, options, engine.progress);
  for (const auto& [node, score] : ranked.seeds) scores[node] = score;
  return scores;
}

void expect_exact_hops(const ArcList& list, const Question& question) {
  Engine engine(list, question, 3);
  for (std::uint32_t hops = 0; hops <= 4; ++hops) {
    const std::vector<double> scores = hop_scores(engine, {.hops = hops});
    for (NodeId v = 0; v < list.nodes; ++v) {
      const double listed = ListedPaths(engine.diffusion).worth(v, hops);
      EXPECT_NEAR(scores[v], listed, listed * kRounding) << hops << " hops from " << v;
    }
  }
}

using Gain = std::function<double(const NodeSet& seeds, NodeId node)>;

// Each pick reports its gain, and no eligible node has a higher one.
void expect_greedy(const Diffusion& diffusion, const Selection& selection, const Gain& gain) {
  NodeSet seeds = diffusion.question().active;
  for (const auto& [picked, reported] : selection.seeds) {
    ASSERT_TRUE(diffusion.is_eligible(picked));
    EXPECT_NEAR(reported, gain(seeds, picked), 1e-7) << "after " << seeds.size() << " seeds";
    for (const NodeId v : diffusion.eligible_sites()) {
      if (std::ranges::count(seeds, v) > 0) continue;
      EXPECT_LE(gain(seeds, v), reported + 1e-7) << v << " after " << seeds.size() << " seeds";
    }
    seeds.push_back(picked);
  }
}

// Plain, with values, and with active, blocked and candidate nodes as well.
std::vector<Question> questions_for(NodeId nodes) {
  Question restricted = with_values(nodes);
  restricted.active = {1, 3};
  restricted.blocked = {4};
  restricted.candidates = {0, 2, 3, 5, nodes - 1};
  return {{kLt}, with_values(nodes), restricted};
}

double unreached(const ListedPaths& paths, NodeId nodes, const NodeSet& seeds, NodeId node,
                 std::size_t hops) {
  std::vector<double> reached(nodes);
  NodeSet earlier;
  for (const NodeId seed : seeds) {
    const double share = std::max(0.0, 1 - reached[seed]);
    paths.each(seed, hops, earlier,
               [&](const NodeSet& path, double weight) { reached[path.back()] += share * weight; });
    earlier.push_back(seed);
  }
  return std::max(0.0, 1 - reached[node]);
}

TEST(CycleMethod, MatchesListedPathsOnSparseAndDenseGraphs) {
  for (const auto& [nodes, arcs] : {std::pair{5U, 9U}, {7U, 40U}, {9U, 45U}, {40U, 130U}}) {
    const ArcList list = random_arcs(nodes, arcs, arcs);
    expect_exact_hops(list, {kLt});
    expect_exact_hops(list, with_values(nodes));
  }
}

TEST(CycleMethod, MatchesListedPathsAtExtremeWeightsAndShapes) {
  expect_exact_hops(complete(7, 1), {kIc});
  expect_exact_hops(complete(6, 0), {kLt});
  expect_exact_hops(star(12), with_values(13));
  expect_exact_hops(chain(8, 1), with_values(8));
  expect_exact_hops({1, {}}, {kLt});
  expect_exact_hops(random_arcs(6, 20, 1), {.model = kLt, .values = std::vector<double>(6, 0)});
}

// The square of this degree would take hours.
TEST(CycleMethod, CountsThePathsAroundTwoHugeHubs) {
  constexpr NodeId kLeaves = 30'000;
  ArcList list{kLeaves + 2, {}};
  for (NodeId leaf = 2; leaf < list.nodes; ++leaf) {
    list.arcs.insert(list.arcs.end(), {{0, leaf, 1}, {leaf, 0, 1}, {1, leaf, 1}, {leaf, 1, 1}});
  }
  Engine engine(list, {kIc}, 2);
  const std::vector<double> scores = hop_scores(engine, {.hops = 4});
  constexpr double kAll = kLeaves;
  EXPECT_EQ(scores[0], 1 + kAll + kAll + kAll * (kAll - 1));
  EXPECT_EQ(scores[7], 1 + 2 + 2 * (kAll - 1) + 2 * (kAll - 1) + 2 * (kAll - 1) * (kAll - 2));
}

TEST(RandomWalks, MatchListedPathsWithinTheirError) {
  constexpr int kRuns = 40;
  for (const Question& question : {Question{kLt}, with_values(9)}) {
    Engine engine(random_arcs(9, 36, 5), question);
    for (const std::uint32_t hops : {5U, 7U, 1000U}) {
      std::vector<double> sums(9), squares(9);
      for (std::uint64_t run = 0; run < kRuns; ++run) {
        const auto scores = hop_scores(engine, {.rng_seed = run, .hops = hops, .walks = 2500});
        for (NodeId v = 0; v < 9; ++v) {
          sums[v] += scores[v];
          squares[v] += scores[v] * scores[v];
        }
      }
      for (NodeId v = 0; v < 9; ++v) {
        const ListedPaths paths(engine.diffusion);
        const double mean = sums[v] / kRuns;
        const double error = std::sqrt((squares[v] / kRuns - mean * mean) / (kRuns - 1));
        EXPECT_NEAR(mean, paths.worth(v, hops), kSigmas * error) << hops << " hops from " << v;
        EXPECT_LT(error, 0.05 * (paths.worth(v, hops) - paths.worth(v, 4)));
      }
    }
  }
}

TEST(RandomWalks, FindAValueAtTheEndOfTheLongestPath) {
  Question question{.model = kLt, .values = std::vector<double>(30, 0)};
  question.values.back() = 8;
  Engine engine(chain(30, 0.5), question);
  const std::vector<double> scores = hop_scores(engine, {.hops = 20, .walks = 1});
  for (NodeId v = 0; v < 30; ++v) EXPECT_EQ(scores[v], v < 9 ? 0 : 8 * std::pow(0.5, 29 - v));
}

TEST(RandomWalks, RefuseSumsBeyondFloatingPoint) {
  // Layers of three nodes, each joined to all of the next: 3^699 paths.
  ArcList list{2100, {}};
  for (NodeId v = 3; v < list.nodes; ++v) {
    for (NodeId u = v / 3 * 3 - 3; u < v / 3 * 3; ++u) list.arcs.push_back({u, v, 1});
  }
  Engine engine(list, {.model = kIc, .candidates = NodeSet{0}});
  EXPECT_THROW(hop_scores(engine, {.hops = 1000, .walks = 8}), InputError);
}

TEST(Imt, KeepsTheScoresThatRecomputingGives) {
  for (const std::uint32_t hops : {1U, 2U, 3U, 4U, 5U, 7U}) {
    for (const Question& question : questions_for(8)) {
      Engine engine(random_arcs(8, 30, hops), question, 2);
      const NodeId k = engine.diffusion.eligible_count();
      const Selection selection = engine.select("imt", {.k = k, .hops = hops, .prune = 0});
      ASSERT_EQ(selection.seeds.size(), k);
      const ListedPaths paths(engine.diffusion);
      expect_greedy(engine.diffusion, selection, [&](const NodeSet& seeds, NodeId v) {
        return paths.worth(v, hops, seeds) * unreached(paths, 8, seeds, v, hops);
      });
    }
  }
}

TEST(Imt, PrunesEachTreeByItsOwnWeight) {
  constexpr double kPrune = 0.02;
  Engine engine(random_arcs(12, 45, 3), with_values(12));
  const ListedPaths out(engine.diffusion, kPrune);
  const ListedPaths in(engine.diffusion, kPrune, true);
  const auto score = [&](const NodeSet& seeds, NodeId v) {
    double spread = ListedPaths(engine.diffusion).worth(v, 4);
    NodeSet earlier;
    for (const NodeId seed : seeds) {
      in.each(seed, 4, earlier, [&](NodeSet banned, double weight) {
        if (banned.back() != v) return;
        const std::size_t spare = 5 - banned.size();
        banned.insert(banned.end(), earlier.begin(), earlier.end());
        spread -= weight * out.worth(seed, spare, banned);
      });
      earlier.push_back(seed);
    }
    return spread * unreached(out, 12, seeds, v, 4);
  };
  expect_greedy(engine.diffusion, engine.select("imt", {.k = 6, .prune = kPrune}), score);
}

TEST(Imt, StartsFromTheRankingByHopsBeyondFour) {
  Engine engine(random_arcs(600, 3000, 2), {kLt});
  const std::vector<double> scores = hop_scores(engine, {.hops = 6});
  const Seed first = engine.select("imt", {.hops = 6}).seeds.at(0);
  EXPECT_EQ(first.gain, std::ranges::max(scores));
  EXPECT_EQ(first.gain, scores[first.node]);
}

TEST(Imt, SearchesATreeThatIsTooLargeToStore) {
  Engine engine(random_arcs(8, 34, 9), with_values(8));
  const PathSteps out(engine.diffusion.graph().out(), 1, engine.progress);
  const PathSteps in(engine.diffusion.graph().in(), 1, engine.progress);
  PathLister search(engine.diffusion, 0, engine.progress);
  OnwardPaths onward(engine.diffusion, out, search, 5, 10);
  for (const NodeId seed : {0U, 2U}) {
    onward.start_at(seed);
    NodeSet trail;
    search.visit(in, seed, 5, [&](NodeId node, double /*weight*/, std::uint32_t arcs) {
      trail.resize(arcs - 1);
      trail.push_back(node);
      EXPECT_NEAR(onward.after(node, arcs),
                  ListedPaths(engine.diffusion).worth(seed, 5 - arcs, trail), kRounding);
    });
    EXPECT_FALSE(trail.empty());
  }
}

TEST(SimPath, IsPlainGreedyOnTheListedPaths) {
  for (const double prune : {0.0, 0.004, 0.05, 1.0}) {
    const NodeId nodes = prune == 0 ? 8 : 16;
    for (const Question& question : questions_for(nodes)) {
      Engine engine(random_arcs(nodes, nodes * 3, 11), question, 2);
      const NodeId k = engine.diffusion.eligible_count();
      const Selection selection = engine.select("simpath", {.k = k, .prune = prune});
      ASSERT_EQ(selection.seeds.size(), k);
      const ListedPaths all(engine.diffusion);
      const ListedPaths heavy(engine.diffusion, prune);
      const NodeValues& values = engine.diffusion.values();
      // Each path that is heavy enough, extended by one arc.
      const auto spread = [&](const NodeSet& seeds) {
        double sum = 0;
        for (const NodeId seed : seeds) {
          sum += values[seed];
          heavy.each(seed, kAnyLength, seeds, [&](NodeSet banned, double weight) {
            const NodeId last = banned.back();
            banned.insert(banned.end(), seeds.begin(), seeds.end());
            sum += weight * (all.worth(last, 1, banned) - values[last]);
          });
        }
        return sum;
      };
      expect_greedy(engine.diffusion, selection, [&](NodeSet seeds, NodeId v) {
        const double before = spread(seeds);
        seeds.push_back(v);
        return spread(seeds) - before;
      });
    }
  }
}

TEST(SimPath, UnprunedIsGreedyOnTheExactSpread) {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    const ArcList list = random_arcs(7, 14, seed);
    const Enumeration worlds(list, kLt);
    Engine engine(list, {kLt});
    expect_greedy(engine.diffusion, engine.select("simpath", {.k = 7, .prune = 0}),
                  [&](NodeSet seeds, NodeId v) {
                    const double before = worlds.spread(seeds);
                    seeds.push_back(v);
                    return worlds.spread(seeds) - before;
                  });
  }
}

TEST(SimPath, FollowsAPathAsLongAsTheGraph) {
  Engine engine(chain(300'000, 1), {.model = kLt, .candidates = NodeSet{0, 100'000}});
  const std::vector<Seed> expected = {{0, 300'000}, {100'000, 0}};
  EXPECT_EQ(engine.select("simpath", {.k = 2}).seeds, expected);
}

TEST(SimPath, ExtendsAPathThatWeighsJustTheThreshold) {
  Engine engine(chain(6, 0.1), {kLt});
  EXPECT_NEAR(engine.select("simpath", {.prune = 0.001}).seeds.at(0).gain, 1.1111, 1e-7);
}

class PathSelection : public testing::TestWithParam<const char*> {};

TEST_P(PathSelection, IgnoresTheThreadCount) {
  const ArcList list = random_arcs(500, 4000, 4);
  for (const std::uint32_t hops : {4U, 6U}) {
    const AlgorithmOptions options = {.k = 20, .hops = hops};
    EXPECT_EQ(Engine(list, with_values(500), 1).select(GetParam(), options),
              Engine(list, with_values(500), 5).select(GetParam(), options));
  }
}

TEST_P(PathSelection, GivesTiesToTheEarlierNode) {
  for (const ArcList& list : {complete(7, 0.13), complete(7, 0), ArcList{7, {}}}) {
    const Selection selection = Engine(list, {kLt}).select(GetParam(), {.k = 7, .prune = 0});
    EXPECT_EQ(nodes_of(selection.seeds), (NodeSet{0, 1, 2, 3, 4, 5, 6}));
  }
}

TEST_P(PathSelection, SpendsABudgetOnlyOnNodesThatGain) {
  Question question = {.model = kLt, .values = {0, 0, 0, 5, 0}, .costs = {1, 2, 9, 9, 1}};
  Engine engine(chain(5, 1), question);
  EXPECT_EQ(engine.select(GetParam(), {.budget = 8}).seeds, (std::vector<Seed>{{0, 5}}));
}

TEST_P(PathSelection, StopsInTheMiddleOfAnEndlessSearch) {
  Engine engine(complete(40, 1), {kIc}, 2);
  const std::jthread canceller([&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
    engine.progress.cancel();
  });
  EXPECT_TRUE(engine.select(GetParam(), {.k = 2, .hops = 30, .prune = 0}).was_stopped);
}

INSTANTIATE_TEST_SUITE_P(Each, PathSelection, testing::Values("imt", "simpath"),
                         [](const auto& test) { return test.param; });

}  // namespace
}  // namespace flashover::test
