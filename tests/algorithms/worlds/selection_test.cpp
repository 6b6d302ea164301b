// `greedy` and `spin`, against plain hill climbing, exact spreads and the definition of a Shapley
// value.
#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <random>
#include <thread>

#include "algorithms/forward/process.hpp"
#include "engine/engine.hpp"

namespace flashover::test {
namespace {

using Seeds = std::vector<Seed>;

NodeSet with(NodeSet seeds, NodeId site) {
  seeds.push_back(site);
  return seeds;
}

// Evaluates every site in every round, by whole cascades on the worlds that `greedy` uses.
Seeds climb_plainly(Engine& engine, NodeId k, std::uint64_t worlds) {
  const auto total_of = [&](const NodeSet& seeds) {
    const NodeSet start = engine.diffusion.starting_set(seeds);
    const Stream stream = {1, Stream::Purpose::kSelection};
    const auto tallies =
        engine.backend->cascades({&start, 1}, stream, {0, worlds}, engine.progress);
    return static_cast<double>(tallies[0].sum) * engine.diffusion.values().unit();
  };
  Seeds picks;
  while (picks.size() < k) {
    const NodeSet seeds = nodes_of(picks);
    const double total = total_of(seeds);
    Seed best = {0, -1};
    for (const NodeId site : engine.diffusion.eligible_sites()) {
      if (std::ranges::count(seeds, site) > 0) continue;
      const double gain = (total_of(with(seeds, site)) - total) / static_cast<double>(worlds);
      if (gain > best.gain) best = {site, gain};
    }
    picks.push_back(best);
  }
  return picks;
}

void expect_plain_picks(const ArcList& list, const Question& question, NodeId k) {
  constexpr std::uint64_t kWorlds = 45;
  Engine engine(list, question, 2);
  EXPECT_EQ(engine.select("greedy", {.k = k, .samples = kWorlds}).seeds,
            climb_plainly(engine, k, kWorlds));
}

TEST(Greedy, PicksWhatPlainGreedyDoesWithTheSameGains) {
  const ArcList list = random_arcs(80, 400, 1);
  std::vector<double> values(80);
  for (NodeId v = 0; v < 80; ++v) values[v] = v % 5;
  for (const Model model : kModels) {
    expect_plain_picks(list, {model}, 8);
    expect_plain_picks(list, {.model = model, .values = values, .active = {0, 9}}, 6);
    expect_plain_picks(list, {.model = model, .deadline = 2, .active = {1}, .blocked = {0}}, 6);
    expect_plain_picks(list, {.model = model, .horizon = 3, .active = {81}}, 3);
  }
  expect_plain_picks(list, {.model = Model::kListenOnce, .listen_probabilities = {0.3}}, 6);
  expect_plain_picks(with_constant_weights(random_arcs(400, 2400, 2), 0.3), {}, 3);
}

TEST(Greedy, PicksEveryNodeOfDegenerateGraphs) {
  expect_plain_picks({1, {}}, {}, 1);
  expect_plain_picks({4, {}}, {kLt}, 4);
  expect_plain_picks(chain(5, 1), {}, 5);
  expect_plain_picks(star(5), {.values = std::vector(6, 0.0)}, 6);
}

TEST(Greedy, IsNeitherLazyNorSureWhereGainsCanRise) {
  // Node 4 adopts only after both 0 and 3. A lazy second pick would be node 1.
  const ArcList list = {8, {{0, 4, 0.5}, {3, 4, 0.5}, {4, 5, 1}, {0, 6, 1}, {0, 7, 1}, {1, 2, 1}}};
  const Question question = {
      .model = Model::kThreshold, .candidates = NodeSet{0, 1, 3}, .fixed_threshold = 0.9};
  const Selection selection = Engine(list, question).select("greedy", {.k = 2, .samples = 3});
  EXPECT_EQ(selection.seeds, (Seeds{{0, 3}, {3, 3}}));
  ASSERT_EQ(selection.notes.size(), 1);
  EXPECT_NE(selection.notes[0].find("no guarantee"), std::string::npos);
  EXPECT_TRUE(Engine(list).select("greedy", {.k = 2, .samples = 3}).notes.empty());
}

TEST(Greedy, WeighsCostsAndCountsActiveNodes) {
  ArcList stars = {11, {{9, 10, 1}}};
  for (NodeId leaf = 1; leaf <= 8; ++leaf) stars.arcs.push_back({0, leaf, 1});
  std::vector<double> costs(11, 20);
  costs[0] = 10;
  costs[9] = 1;
  EXPECT_EQ(Engine(stars, {.costs = costs}).select("greedy", {.budget = 10}).seeds,
            (Seeds{{0, 9}}));
  EXPECT_EQ(Engine(stars, {.active = {0}}).select("greedy", {.reach = 11}).seeds, (Seeds{{9, 2}}));
  EXPECT_THROW(Engine(stars, {.blocked = {3}}).select("greedy", {.reach = 11}), InputError);
}

constexpr NodeId kTinyNodes = 6;

Question random_question(std::mt19937& random, std::uint32_t trial) {
  const auto sometimes = [&] { return random() % 2 == 0; };
  Question question = {.model = static_cast<Model>(trial % 5), .probability = 0.6};
  question.listen_probabilities.assign(kTinyNodes, 0.5);
  if (trial % 3 == 1) question.deadline = 1;
  if (trial % 3 == 2) question.horizon = 2;
  if (sometimes()) question.values = {1, 0, 0.5, 2, 0.1, 1};
  if (sometimes()) question.candidates = {0, 2, 3, 4, 5};
  if (sometimes()) question.active = {3};
  if (sometimes()) question.blocked = {2};
  if (sometimes()) question.costs = {1.5, 1, 1, 1, 1.25, 1};
  return question;
}

TEST(Greedy, FollowsTheExactGainsOfRandomQuestions) {
  constexpr std::uint64_t kWorlds = 10'000;
  constexpr double kBudget = 3;
  std::mt19937 random(1);  // NOLINT(bugprone-random-generator-seed)
  for (std::uint32_t trial = 0; trial < 30; ++trial) {
    SCOPED_TRACE(trial);
    const ArcList list = random_arcs(kTinyNodes, 10, trial);
    const Question question = random_question(random, trial);
    Engine engine(list, question);
    const Seeds picks = engine.select("greedy", {.budget = kBudget}).seeds;
    ASSERT_FALSE(picks.empty());

    // A gain lies in a range of this width, so its deviation is at most half of that.
    const double width = kTinyNodes * std::max(question.horizon, 1U);
    const double tolerance = kSigmas * width / 2 / std::sqrt(kWorlds);
    NodeSet seeds;
    double spent = 0;
    for (const Seed& pick : picks) {
      const double before = ExactProcess(list, question, seeds).spread;
      const auto gain_of = [&](NodeId site) {
        return ExactProcess(list, question, with(seeds, site)).spread - before;
      };
      ASSERT_TRUE(engine.diffusion.is_eligible(pick.node));
      EXPECT_NEAR(pick.gain, gain_of(pick.node), tolerance);
      // A lone pick may be the best single site, whatever its cost.
      const auto cost_of = [&](NodeId site) {
        return picks.size() == 1 ? 1 : engine.diffusion.cost_of(site);
      };
      for (const NodeId site : engine.diffusion.eligible_sites()) {
        if (spent + engine.diffusion.cost_of(site) > kBudget) continue;
        EXPECT_GE(pick.gain / cost_of(pick.node) + tolerance, gain_of(site) / cost_of(site));
      }
      seeds.push_back(pick.node);
      spent += engine.diffusion.cost_of(pick.node);
    }
    EXPECT_LE(spent, kBudget);
  }
}

// The mean over all orders, as a weighted sum over the sets that can come before `node`.
double shapley_value(const ArcList& list, const Question& question, NodeSet players, NodeId node) {
  std::erase(players, node);
  const auto others = static_cast<double>(players.size());
  double value = 0;
  for (std::uint32_t bits = 0; bits < 1U << players.size(); ++bits) {
    NodeSet before;
    for (std::size_t i = 0; i < players.size(); ++i) {
      if ((bits >> i & 1) != 0) before.push_back(players[i]);
    }
    const double size = std::popcount(bits);
    value += std::tgamma(size + 1) * std::tgamma(others - size + 1) / std::tgamma(others + 2) *
             (ExactProcess(list, question, with(before, node)).spread -
              ExactProcess(list, question, before).spread);
  }
  return value;
}

TEST(Spin, ScoresAreShapleyValues) {
  constexpr std::uint64_t kOrders = 20'000;
  // An order's mean gain deviates by under 1 here, and 16 orders share a shuffle.
  const double tolerance = kSigmas / std::sqrt(kOrders / 16.0);
  std::mt19937 random(2);  // NOLINT(bugprone-random-generator-seed)
  for (std::uint32_t trial = 0; trial < 10; ++trial) {
    SCOPED_TRACE(trial);
    const ArcList list = random_arcs(kTinyNodes, 10, trial);
    Question question = random_question(random, trial);
    question.horizon = 0;
    question.costs.clear();
    Engine engine(list, question);
    const NodeSet players = engine.diffusion.eligible_sites();
    const auto k = static_cast<NodeId>(players.size());
    const Seeds picks = engine.select("spin", {.k = k, .samples = kOrders}).seeds;
    EXPECT_TRUE(std::ranges::is_permutation(nodes_of(picks), players));
    for (const Seed& pick : picks) {
      EXPECT_NEAR(pick.gain, shapley_value(list, question, players, pick.node), tolerance);
    }
  }
}

TEST(Spin, SkipsNeighboursOfItsPicksWhileOthersRemain) {
  const ArcList list = {5, {{0, 1, 0}, {2, 0, 0}, {1, 3, 0}}};
  Engine engine(list, {.values = {5, 4, 3, 2, 1}});
  EXPECT_EQ(engine.select("spin", {.k = 2, .samples = 1}).seeds, (Seeds{{0, 5}, {3, 2}}));
  EXPECT_EQ(nodes_of(engine.select("spin", {.k = 4, .samples = 1}).seeds), (NodeSet{0, 3, 4, 1}));
}

TEST(Spin, GivesTheSameBitsOnAnyThreads) {
  const ArcList list = random_arcs(100, 500, 3);
  const AlgorithmOptions options = {.k = 9, .samples = 20};
  EXPECT_EQ(Engine(list, {}, 3).select("spin", options), Engine(list).select("spin", options));
}

TEST(Spin, PicksFromThePermutationsSoFarWhenStopped) {
  Engine engine(star(20));
  const std::jthread stopper([&] {
    while (engine.progress.snapshot().done < 10'000) std::this_thread::yield();
    engine.progress.cancel();
  });
  const Selection selection = engine.select("spin", {.k = 1, .samples = 1ULL << 31});
  EXPECT_TRUE(selection.was_stopped);
  EXPECT_EQ(nodes_of(selection.seeds), NodeSet{0});
}

}  // namespace
}  // namespace flashover::test
