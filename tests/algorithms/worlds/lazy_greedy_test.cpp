// The greedy driver, on set functions that are written out.
#include "algorithms/lazy_greedy.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <random>

#include "support/graphs.hpp"

namespace flashover::test {
namespace {

using Seeds = std::vector<Seed>;

// Each node covers a set of items, and a set of nodes is worth what `worth` says of their union.
struct Cover {
  std::vector<std::uint64_t> items;
  Question question = {};
  Objective objective = {};
  std::function<double(std::uint64_t)> worth = [](auto bits) { return std::popcount(bits); };
  std::uint64_t covered = 0;
  std::size_t evaluations = 0;

  double gain_of(NodeId node) const { return worth(covered | items[node]) - worth(covered); }

  Seeds pick(const AlgorithmOptions& options) {
    const Diffusion diffusion(make_graph({static_cast<NodeId>(items.size()), {}}), question, 1);
    covered = 0;
    evaluations = 0;
    for (const NodeId node : question.active) covered |= items[node];
    objective.start = worth(covered);
    objective.take = [&](NodeId node) { covered |= items[node]; };
    objective.evaluate = [&](std::span<const NodeId> nodes, std::span<double> gains) {
      std::ranges::transform(nodes, gains.begin(), [&](NodeId node) { return gain_of(node); });
      evaluations += nodes.size();
    };
    Progress progress;
    Selection selection;
    pick_greedily(diffusion, options, objective, progress, selection);
    return selection.seeds;
  }
};

TEST(LazyGreedy, TiesGoToTheEarlierNodeEvenIfItsGainIsStale) {
  Cover cover{{0b11, 0b11100, 0b1111100, 0b110000000, 0b11}};
  EXPECT_EQ(cover.pick({.k = 5}), (Seeds{{2, 5}, {0, 2}, {3, 2}, {1, 0}, {4, 0}}));
}

TEST(LazyGreedy, PicksAsPlainGreedyDoesWithFewerEvaluations) {
  std::mt19937_64 random(1);  // NOLINT(bugprone-random-generator-seed)
  for (std::size_t trial = 0; trial < 200; ++trial) {
    Cover cover;
    for (int node = 0; node < 30; ++node) {
      std::uint64_t items = ~0ULL;
      for (int halving = 0; halving < 3; ++halving) items &= random();
      cover.items.push_back(items);
      if (trial % 2 == 1) cover.question.costs.push_back(static_cast<double>(random() % 8));
    }
    AlgorithmOptions options = {.k = 8};
    if (trial % 4 == 1) options.budget = 12;
    if (trial % 4 >= 2) options.reach = 45;
    cover.objective.is_lazy = false;
    const Seeds plain = cover.pick(options);
    const std::size_t plain_evaluations = cover.evaluations;

    cover.objective.is_lazy = true;
    cover.objective.batch = 1 + trial % 3;
    EXPECT_EQ(cover.pick(options), plain) << trial;
    EXPECT_LT(cover.evaluations, plain_evaluations);
    cover.objective.bound = [&](NodeId node) { return cover.gain_of(node) + node % 3; };
    EXPECT_EQ(cover.pick(options), plain) << trial;
  }
}

TEST(LazyGreedy, WithoutLazinessSeesGainsThatRise) {
  Cover cover{{0b001, 0b010, 0b100, 0}};
  cover.worth = [](std::uint64_t bits) { return (bits & 0b101) == 0b101 ? 10 : 0; };
  cover.objective.is_lazy = false;
  const Seeds pair = {{0, 0}, {2, 10}};
  EXPECT_EQ(cover.pick({.k = 2}), pair);
  EXPECT_EQ(cover.pick({.reach = 10}), pair);
  EXPECT_EQ(cover.pick({.budget = 4}), pair);
}

TEST(LazyGreedy, ADearSeedThatReachesNineBeatsACheapOneThatReachesTwo) {
  Cover cover{{0b11, 0b11111111100}, {.costs = {1, 10}}};
  EXPECT_EQ(cover.pick({.budget = 10}), (Seeds{{1, 9}}));
  EXPECT_EQ(cover.pick({.budget = 11}), (Seeds{{0, 2}, {1, 9}}));
  EXPECT_EQ(cover.pick({.budget = 9}), (Seeds{{0, 2}}));
  EXPECT_EQ(cover.pick({.budget = 0.5}), Seeds{});
  EXPECT_EQ(cover.pick({.reach = 9}), (Seeds{{1, 9}}));
}

TEST(LazyGreedy, FreeNodesComeFirstUnlessTheyAddNothing) {
  Cover cover{{0b11110000, 0b1, 0b110, 0b1, 0}, {.costs = {1, 0, 0, 0, 0}}};
  EXPECT_EQ(cover.pick({.budget = 1}), (Seeds{{2, 2}, {1, 1}, {0, 4}}));
  EXPECT_EQ(cover.pick({.budget = 0}), (Seeds{{2, 2}, {1, 1}}));
}

TEST(LazyGreedy, DecimalCostsFillABudgetExactly) {
  Cover cover{{1, 2, 4, 8}, {.costs = {0.1, 0.1, 0.1, 0.1}}};
  EXPECT_EQ(cover.pick({.budget = 0.3}).size(), 3);
}

TEST(LazyGreedy, AnActiveNodeCountsTowardAReachAndIsNeverPicked) {
  Cover cover{{0b1111, 0b111000, 0b1000000}, {.active = {0}}};
  EXPECT_EQ(cover.pick({.k = 2}), (Seeds{{1, 2}, {2, 1}}));
  EXPECT_EQ(cover.pick({.reach = 4}), Seeds{});
  EXPECT_EQ(cover.pick({.reach = 6}), (Seeds{{1, 2}}));
  EXPECT_EQ(cover.pick({.reach = 6.5}).size(), 2);
  EXPECT_THROW(cover.pick({.reach = 7.5}), InputError);
}

TEST(LazyGreedy, PicksOnlyCandidatesThatAreNotBlocked) {
  Cover cover{{0b1111, 0b111, 0b11, 0b1}, {.candidates = NodeSet{1, 2, 3}, .blocked = {1}}};
  EXPECT_EQ(cover.pick({.k = 2}), (Seeds{{2, 2}, {3, 0}}));
}

TEST(LazyGreedy, KeepsItsPicksWhenCancelled) {
  const Diffusion diffusion(make_graph({4, {}}), {}, 1);
  Progress progress;
  Objective objective;
  objective.evaluate = [](std::span<const NodeId> nodes, std::span<double> gains) {
    std::ranges::copy(nodes, gains.begin());
  };
  objective.take = [&](NodeId node) {
    if (node == 2) progress.cancel();
  };
  Selection selection;
  EXPECT_THROW(pick_greedily(diffusion, {.k = 4}, objective, progress, selection), Interrupted);
  EXPECT_EQ(selection.seeds, (Seeds{{3, 3}, {2, 2}}));
}

}  // namespace
}  // namespace flashover::test
