// The confidence bounds against exact binomial tails.
#include "algorithms/certified/confidence.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <utility>
#include <vector>

namespace flashover::test {
namespace {

double binomial(int trials, int hits, double chance) {
  return std::exp(std::lgamma(trials + 1) - std::lgamma(hits + 1) - std::lgamma(trials - hits + 1) +
                  hits * std::log(chance) + (trials - hits) * std::log1p(-chance));
}

TEST(Confidence, EachBoundFailsNoMoreOftenThanItsRisk) {
  for (const int count : {10, 200, 3000}) {
    for (const double chance : {0.002, 0.1, 0.5, 0.8, 0.995}) {
      for (const double risk : {0.2, 1e-4}) {
        const Trials trials{1.0 * count, -std::log(risk)};
        double too_high = 0;
        double too_low = 0;
        for (int hits = 0; hits <= count; ++hits) {
          const double share = 1.0 * hits / count;
          const double probability = binomial(count, hits, chance);
          if (trials.least_chance(share) > chance) too_high += probability;
          if (share + trials.largest_shortfall(share) < chance) too_low += probability;
        }
        EXPECT_LE(too_high, risk) << count << " " << chance;
        EXPECT_LE(too_low, risk) << count << " " << chance;
      }
    }
  }
}

TEST(Confidence, LargeSamplesApproachTheGaussianExponent) {
  const Trials trials{1e8, 10};
  const double gaussian = std::sqrt(2 * 10 * 0.2 * 0.8 / 1e8);
  EXPECT_NEAR(0.2 - trials.least_chance(0.2), gaussian, gaussian / 100);
  EXPECT_NEAR(trials.largest_shortfall(0.2), gaussian, gaussian / 100);
}

// Sizes are 1, or rarely 1000. The bound is looked at after each run, and fails if it ever errs.
TEST(Confidence, AMeanIsBoundedAtEveryLookDespiteAHeavyTail) {
  constexpr double kRisk = 0.1;
  constexpr int kRuns = 400;
  for (const double chance : {0.003, 0.05, 0.5, 0.99}) {
    std::vector<double> sound = {1};  // By the number of large cascades, if no look has erred.
    double erred = 0;
    for (std::uint64_t runs = 1; runs <= kRuns; ++runs) {
      sound.push_back(0);
      for (std::uint64_t large = runs + 1; large-- > 0;) {
        sound[large] = sound[large] * (1 - chance) + (large > 0 ? sound[large - 1] * chance : 0);
        const CascadeTally tally{runs, runs + 999 * large, runs + 999'999 * large};
        if (least_mean(tally, kRisk) > 1 + 999 * chance) erred += std::exchange(sound[large], 0);
      }
    }
    EXPECT_LE(erred, kRisk) << chance;
  }
}

TEST(Confidence, TheBoundOnAMeanClosesIn) {
  // A million sizes, half of them 50 and half 150: the standard error is 0.05.
  const double least = least_mean({1'000'000, 100'000'000, 12'500'000'000}, 1e-4);
  EXPECT_GT(least, 100 - 6 * 0.05);
  EXPECT_LT(least, 100 - 3.7 * 0.05);
}

TEST(Confidence, AllLooksTogetherStayWithinTheRisk) {
  double total = 0;
  for (std::uint32_t sample = 0; sample < 200; ++sample) {
    const SampleSchedule schedule(sample, 101, 0.01);
    std::uint64_t size = schedule.size_for(0);
    for (int step = 0; step < 200; ++step, size = schedule.size_for(size + 1)) {
      total += std::exp(-schedule.exponent(size));
    }
  }
  EXPECT_LE(total, 0.01);
  EXPECT_GE(total, 0.0098);
}

}  // namespace
}  // namespace flashover::test
