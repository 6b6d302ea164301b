// Allocations against the exact spread of every split.
#include "algorithms/marketing/allocate.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "engine/engine.hpp"
#include "support/enumeration.hpp"

namespace flashover::test {
namespace {

const std::vector<Action> kActions = {{"post", {{0, 0.5}, {1, 0.2}, {4, 1}}},
                                      {"radio", {{1, 0.9}, {2, 0.3}, {3, 0.4}}}};

// Sums over every set of first adopters.
double exact_spread(const Enumeration& exact, const Question& question,
                    const std::vector<double>& amounts) {
  std::vector<double> chances(5);
  for (std::size_t i = 0; i < kActions.size(); ++i) {
    for (const auto& [v, rate] : kActions[i].effects)
      chances[v] = 1 - (1 - chances[v]) * std::exp(-rate * amounts[i]);
  }
  for (const NodeId v : question.blocked) chances[v] = 0;
  double spread = 0;
  for (std::uint32_t bits = 0; bits < 32; ++bits) {
    double chance = 1;
    NodeSet adopters;
    for (NodeId v = 0; v < 5; ++v) {
      chance *= (bits >> v & 1) != 0 ? chances[v] : 1 - chances[v];
      if ((bits >> v & 1) != 0) adopters.push_back(v);
    }
    spread += chance * exact.spread(adopters);
  }
  return spread;
}

Allocation allocate_on(const ArcList& list, const Question& question,
                       const AllocateOptions& options, int threads = 1) {
  Engine engine(list, question, threads);
  return allocate(*engine.backend, exponential_strategy(kActions, list.nodes), options,
                  engine.progress);
}

TEST(Allocate, ComesCloseToTheBestSplitAndReportsItsSpread) {
  const ArcList list = random_arcs(6, 8, 4);
  for (const Question& question :
       std::vector<Question>{{kIc},
                             {kLt, 1},
                             {.values = {1, 0, 5, 2, 0.5, 9}, .active = {2}, .blocked = {4}},
                             {.model = Model::kListenOnce, .listen_probabilities = {0.6}}}) {
    const Enumeration exact(list, question);
    double best = 0;
    for (int tenths = 0; tenths <= 20; ++tenths)
      best = std::max(best, exact_spread(exact, question, {tenths / 10.0, 2 - tenths / 10.0}));
    const Allocation allocation = allocate_on(list, question, {.budget = 2});
    const double reached = exact_spread(exact, question, allocation.amounts);
    EXPECT_NEAR(allocation.amounts[0] + allocation.amounts[1], 2, 1e-9);
    EXPECT_GE(reached, 0.99 * best);
    EXPECT_NEAR(allocation.spread.mean, reached, kSigmas * allocation.spread.std_error);
    EXPECT_LE(allocation.spread.margin(), 0.01 * allocation.spread.mean);
    EXPECT_EQ(allocate_on(list, question, {.budget = 2}, 3).spread.mean, allocation.spread.mean);
  }
}

TEST(Allocate, TheLastStepTakesWhatIsLeft) {
  const Allocation allocation = allocate_on(chain(5, 0.5), {}, {.budget = 1, .step = 0.3});
  EXPECT_NEAR(allocation.amounts[0] + allocation.amounts[1], 1, 1e-9);
  EXPECT_TRUE(allocation.notes.empty());
}

TEST(Allocate, ATinyBudgetAndAHugeStepNeedNoHugeSample) {
  const Allocation allocation = allocate_on(chain(5, 0.5), {}, {.budget = 1e-4, .step = 1e10});
  EXPECT_EQ(allocation.amounts[0] + allocation.amounts[1], 1e-4);
  EXPECT_LT(allocation.spread.runs, 100'000);
}

// Each action buys one node outright for an amount of 1, and nothing more after that.
TEST(Allocate, TakesTheCallersOwnStrategyAndLeavesWhatGainsNothing) {
  const Strategy strategy = {{{0}, {2}}, [](NodeId v, std::span<const double> amounts) {
                               return std::min(amounts[v / 2], 1.0);
                             }};
  Engine engine({4, {{0, 1, 1}, {2, 3, 0.5}}});
  const Allocation tight =
      allocate(*engine.backend, strategy, {.budget = 1.5, .step = 0.25}, engine.progress);
  EXPECT_EQ(tight.amounts, (std::vector{1.0, 0.5}));
  const Allocation ample =
      allocate(*engine.backend, strategy, {.budget = 3, .step = 0.25}, engine.progress);
  EXPECT_EQ(ample.amounts, (std::vector{1.0, 1.0}));
  EXPECT_EQ(ample.notes.size(), 1);
}

TEST(Allocate, RefusesAModelWithoutReverseSets) {
  EXPECT_THROW(allocate_on(chain(5, 0.5), {Model::kDecreasing}, {}), UsageError);
}

}  // namespace
}  // namespace flashover::test
