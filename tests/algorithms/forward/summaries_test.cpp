// Profiles and comparisons, against the sizes of single runs and against known distributions.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "algorithms/comparison.hpp"
#include "algorithms/profile.hpp"
#include "engine/engine.hpp"

namespace flashover::test {
namespace {

// By world, each from a call of its own.
std::vector<double> sizes_of(Engine& engine, const NodeSet& seeds, std::uint64_t runs) {
  const NodeSet start = engine.diffusion.starting_set(seeds);
  std::vector<double> sizes;
  for (std::uint64_t run = 0; run < runs; ++run) {
    const auto tally = engine.backend->cascades({&start, 1}, {1}, {run, run + 1}, engine.progress);
    sizes.push_back(summarise(tally[0], engine.diffusion.values()).mean);
  }
  return sizes;
}

CascadeProfile profile_of(Engine& engine, const NodeSet& seeds, std::uint64_t runs) {
  return profile_cascades(*engine.backend, seeds, runs, 1, engine.progress);
}

TEST(Profile, DescribesTheSizesOfTheRuns) {
  for (const double value : {1.0, 0.003, 1e20}) {
    Engine engine(random_arcs(300, 1500, 1), {.values = std::vector(300, value)}, 2);
    std::vector<double> sizes = sizes_of(engine, {0}, 500);
    std::ranges::sort(sizes);
    const CascadeProfile profile = profile_of(engine, {0}, 500);
    EXPECT_EQ(profile.percentiles[0], sizes.front());
    for (int p = 1; p <= 100; ++p) EXPECT_EQ(profile.percentiles[p], sizes[5 * p - 1]);

    EXPECT_GE(profile.histogram.size(), 16);
    EXPECT_LE(profile.histogram.size(), 41);
    std::uint64_t runs = 0;
    for (const SizeBin& bin : profile.histogram) {
      EXPECT_EQ(std::ranges::lower_bound(sizes, bin.low) - sizes.begin(), runs);
      runs += bin.runs;
      EXPECT_EQ(std::ranges::lower_bound(sizes, bin.high) - sizes.begin(), runs);
    }
    EXPECT_EQ(runs, 500);
  }
}

TEST(Profile, CopesWithCascadesThatNeverVary) {
  Engine certain(chain(3, 1));
  const CascadeProfile profile = profile_of(certain, {0}, 5);
  EXPECT_EQ(profile.step_means, std::vector<double>({1, 1, 1}));
  ASSERT_EQ(profile.histogram.size(), 1);
  EXPECT_EQ(profile.histogram[0].low, 3);
  EXPECT_EQ(profile.histogram[0].high, 4);

  Engine worthless(chain(3, 1), {.values = {0, 0, 0}});
  EXPECT_TRUE(profile_of(worthless, {1}, 5).step_means.empty());
  EXPECT_EQ(profile_of(worthless, {1}, 5).activation_probabilities, std::vector<double>({0, 1, 1}));
  EXPECT_EQ(profile_of(certain, {}, 1).histogram.at(0).runs, 1);
  EXPECT_THROW(profile_of(certain, {0}, 0), UsageError);
}

// Leaf i is worth 2^-i and adopts on the toss of a coin, so sizes are uniform in [0, 1).
TEST(Profile, RoundsSizesWhenTooManyDiffer) {
  constexpr std::uint64_t kRuns = 1'100'000;
  ArcList fan{31, {}};
  std::vector<double> values = {0};
  for (NodeId leaf = 1; leaf < fan.nodes; ++leaf) {
    fan.arcs.push_back({0, leaf, 0.5});
    values.push_back(std::ldexp(1, -static_cast<int>(leaf)));
  }
  Engine engine(fan, {.deadline = 1, .values = values});
  const CascadeProfile profile = profile_of(engine, {0}, kRuns);
  for (int p = 0; p <= 100; ++p) {
    EXPECT_NEAR(profile.percentiles[p], p / 100.0, kSigmas * 0.5 / std::sqrt(kRuns));
  }
}

TEST(Comparison, PairsTheRunsOfEachListWithThoseOfTheBest) {
  constexpr std::uint64_t kRuns = 300;
  Engine engine(random_arcs(300, 1500, 2), {.values = std::vector(300, 0.3), .active = {9}}, 2);
  const std::vector<NodeSet> lists = {{200, 9, 1}, {0, 1, 2}, {}, {2, 0, 1}};
  const ListScores result = compare_seed_lists(*engine.backend, lists, kRuns, 1, engine.progress);
  EXPECT_EQ(result.best, 1);
  EXPECT_EQ(result.runs, kRuns);
  const std::vector<double> best = sizes_of(engine, lists[1], kRuns);
  for (std::size_t i = 0; i < lists.size(); ++i) {
    const ListScore& score = result.lists[i];
    ASSERT_EQ(score.prefixes.size(), lists[i].size() + 1);
    for (std::size_t k = 0; k <= lists[i].size(); ++k) {
      const SpreadEstimate alone = engine.spread({lists[i].begin(), lists[i].begin() + k}, kRuns);
      EXPECT_EQ(score.prefixes[k].mean, alone.mean);
      EXPECT_EQ(score.prefixes[k].std_error, alone.std_error);
    }
    const std::vector<double> sizes = sizes_of(engine, lists[i], kRuns);
    const double mean = score.spread().mean - result.lists[1].spread().mean;
    double squares = 0;
    for (std::size_t run = 0; run < kRuns; ++run) {
      squares += std::pow(sizes[run] - best[run] - mean, 2);
    }
    EXPECT_NEAR(score.difference.mean, mean, 1e-9);
    EXPECT_NEAR(score.difference.std_error, std::sqrt(squares / (kRuns - 1) / kRuns), 1e-9);
  }
  EXPECT_EQ(result.lists[3].difference.mean, 0);
  EXPECT_EQ(result.lists[3].difference.std_error, 0);
}

TEST(Comparison, RunsUntilEachIntervalIsWithinOnePercent) {
  Engine engine(random_arcs(100, 400, 3));
  const std::vector<NodeSet> lists = {{0, 1, 2, 3, 4, 5}, {}, {7}};
  const ListScores result = compare_seed_lists(*engine.backend, lists, {}, 1, engine.progress);
  for (const ListScore& score : result.lists) {
    EXPECT_LE(score.spread().margin(), 0.01 * score.spread().mean);
  }
  const SpreadEstimate& noisiest = result.lists[2].spread();
  EXPECT_GT(noisiest.margin(), 0.007 * noisiest.mean);
  EXPECT_EQ(noisiest.mean, engine.spread({7}, result.runs).mean);
}

TEST(Comparison, RefusesBlockedSeedsAndNoRuns) {
  Engine engine(chain(3, 1), {.blocked = {1}});
  const auto compare = [&](const std::vector<NodeSet>& lists, std::uint64_t runs) {
    return compare_seed_lists(*engine.backend, lists, runs, 1, engine.progress);
  };
  EXPECT_THROW(compare({{0}, {1}}, 5), InputError);
  EXPECT_THROW(compare({{0}}, 0), UsageError);
  EXPECT_TRUE(compare({}, 5).lists.empty());
}

}  // namespace
}  // namespace flashover::test
