// Simulated spreads against enumeration, and against values worked out by hand.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cmath>

#include "engine/engine.hpp"
#include "support/enumeration.hpp"

namespace flashover::test {
namespace {

constexpr std::uint64_t kRuns = 20'000;

void expect_spread(Engine& engine, const NodeSet& seeds, double exact) {
  const SpreadEstimate estimate = engine.spread(seeds, kRuns);
  EXPECT_NEAR(estimate.mean, exact, kSigmas * estimate.std_error);
  EXPECT_LT(estimate.std_error, 0.02);
}

RC_GTEST_PROP(Spread, MatchesEnumeration, (std::uint64_t graph_seed, bool is_lt)) {
  const ArcList list = random_arcs(7, *rc::gen::inRange(0, 12), graph_seed);
  const Question question{is_lt ? kLt : kIc, *rc::gen::element(0U, 1U, 2U, Question::kNoDeadline)};
  const NodeId first = *rc::gen::inRange(0U, 3U);
  const NodeSet seeds = *rc::gen::element(NodeSet{first}, NodeSet{first, first + 3});
  const Enumeration exact(list, question.model, question.deadline);
  const double error = std::sqrt(exact.variance(seeds) / kRuns);

  const SpreadEstimate estimate = Engine(list, question).spread(seeds, kRuns);
  RC_ASSERT(std::abs(estimate.mean - exact.spread(seeds)) <= kSigmas * error + 1e-9);
  RC_ASSERT(std::abs(estimate.std_error - error) <= 0.1 * error + 1e-7);
}

TEST(Spread, ThresholdWeightsAdd) {
  Engine engine({3, {{0, 2, 0.2}, {1, 2, 0.7}}}, {kLt});
  expect_spread(engine, {0}, 1.2);
  expect_spread(engine, {0, 1}, 2.9);
}

TEST(Spread, EachDirectionOfAnEdgeHasItsOwnWeight) {
  for (const Model model : kModels) {
    Engine engine(star(3), {model});
    expect_spread(engine, {0}, 4);
    expect_spread(engine, {1}, 2);
  }
}

TEST(Spread, ADeadlineCountsSteps) {
  for (const Model model : kModels) {
    EXPECT_EQ(Engine(chain(5, 1), {model, 2}).spread({0}, 100).mean, 3);
    EXPECT_EQ(Engine(chain(5, 1), {model, 0}).spread({0}, 100).mean, 1);
    EXPECT_EQ(Engine(chain(5, 1), {model}).spread({0}, 100).mean, 5);
  }
}

TEST(Spread, WeightZeroNeverFires) { EXPECT_EQ(Engine(chain(3, 0)).spread({0}, kRuns).mean, 1); }

TEST(Spread, NoSeedsReachNobody) { EXPECT_EQ(Engine(chain(3, 1)).spread({}, 10).mean, 0); }

TEST(Spread, OneRunHasNoStandardError) {
  EXPECT_TRUE(std::isnan(Engine(chain(3, 0.5)).spread({0}, 1).std_error));
}

TEST(Spread, SetsShareTheirWorlds) {
  for (const Model model : kModels) {
    Engine engine(random_arcs(200, 900, 1), {model}, 2);
    const std::vector<NodeSet> sets = {{3, 9}, {9, 3}, {3, 9, 150}};
    for (std::uint64_t rng_seed = 0; rng_seed < 50; ++rng_seed) {
      const auto one_run = estimate_spreads(*engine.backend, sets, 1, rng_seed, engine.progress);
      EXPECT_EQ(one_run[0].mean, one_run[1].mean);
      EXPECT_LE(one_run[0].mean, one_run[2].mean);
      EXPECT_EQ(one_run[2].mean, engine.spread(sets[2], 1, rng_seed).mean);
    }
  }
}

TEST(Spread, RunsUntilTheIntervalIsNarrowEnough) {
  Engine engine(random_arcs(200, 900, 1));
  const SpreadEstimate estimate =
      estimate_spread_within(*engine.backend, {5}, 0.01, 1, engine.progress);
  EXPECT_LE(estimate.margin(), 0.01 * estimate.mean);
  EXPECT_GT(estimate.margin(), 0.007 * estimate.mean);
  EXPECT_EQ(estimate.mean, engine.spread({5}, estimate.runs).mean);
}

TEST(Spread, ThresholdWeightsAboveOneAreRefused) {
  EXPECT_THROW(Engine({3, {{0, 2, 0.7}, {1, 2, 0.6}}}, {kLt}), InputError);
}

}  // namespace
}  // namespace flashover::test
