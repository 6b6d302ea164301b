// The certified algorithm against enumeration, and on graphs whose optimum is known by design.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "algorithms/algorithm_table.hpp"
#include "algorithms/certified/coverage_sample.hpp"
#include "algorithms/certified/sentinels.hpp"
#include "algorithms/certified/validation.hpp"
#include "engine/engine.hpp"
#include "support/enumeration.hpp"

namespace flashover::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAreArray;

// Weights are rounded to 31 bits, and the enumeration's are not.
constexpr double kRounding = 1e-7;

bool is_well_formed(const Selection& selection, NodeId k) {
  const NodeSet nodes = nodes_of(selection.seeds);
  return nodes.size() == k && std::set(nodes.begin(), nodes.end()).size() == k &&
         std::ranges::is_sorted(selection.seeds, std::greater(), &Seed::gain) &&
         selection.seeds.back().gain >= 0 && selection.certificate->ratio() <= 1;
}

bool holds(const Selection& selection, double reached, double optimum) {
  return selection.certificate->lower <= reached + kRounding &&
         optimum <= selection.certificate->upper + kRounding;
}

// Appends a node that reaches `leaves` new ones, each with probability `weight`.
NodeId add_fan(ArcList& list, NodeId leaves, double weight) {
  const NodeId centre = list.nodes;
  for (NodeId leaf = 1; leaf <= leaves; ++leaf)
    list.arcs.push_back({centre, centre + leaf, weight});
  list.nodes += leaves + 1;
  return centre;
}

// Appends `size` nodes that all reach each other for certain.
void add_ring(ArcList& list, NodeId size) {
  for (NodeId i = 0; i < size; ++i) {
    list.arcs.push_back({list.nodes + i, list.nodes + (i + 1) % size, 1});
  }
  list.nodes += size;
}

RC_GTEST_PROP(Certified, HoldsAgainstEnumeration, (std::uint64_t graph_seed, bool is_lt)) {
  const ArcList list = random_arcs(7, *rc::gen::inRange(0, 11), graph_seed);
  const Question question{is_lt ? kLt : kIc, *rc::gen::element(0U, 1U, Question::kNoDeadline)};
  const NodeId k = *rc::gen::element(1U, 2U, 3U, 6U, 7U);
  const Enumeration exact(list, question.model, question.deadline);

  const Selection selection = Engine(list, question).select(k, graph_seed);
  RC_ASSERT(is_well_formed(selection, k));
  RC_ASSERT(holds(selection, exact.spread(nodes_of(selection.seeds)), exact.optimum(k)));
  RC_ASSERT(selection.certificate->ratio() >= 0.9 || !selection.notes.empty());
  RC_ASSERT(selection.certificate->ratio() >= 1 - std::exp(-1.0));
}

// At so low a confidence, bounds that were too narrow would fail often enough to show.
TEST(Certified, HoldsAsOftenAsItClaims) {
  constexpr int kRuns = 300;
  constexpr double kRisk = 0.2;
  for (const Model model : kModels) {
    const ArcList list = random_arcs(7, 10, 11);
    const Enumeration exact(list, model);
    const double optimum = exact.optimum(2);
    Engine engine(list, {model});
    int failures = 0;
    for (int run = 0; run < kRuns; ++run) {
      const Selection selection = engine.select(2, run, 0.9, 1 - kRisk);
      failures += holds(selection, exact.spread(nodes_of(selection.seeds)), optimum) ? 0 : 1;
    }
    EXPECT_LE(failures, kRuns * kRisk);
  }
}

// More nodes than the first sample takes as candidates, and the best ones last.
TEST(Certified, FindsPlantedSeedsAmongManyNodes) {
  ArcList list;
  for (int i = 0; i < 4000; ++i) add_fan(list, 4, 0.5);
  NodeSet best;
  for (NodeId i = 0; i < 10; ++i) best.push_back(add_fan(list, 40 + 2 * i, 0.5));
  for (const Model model : kModels) {
    const Selection selection = Engine(list, {model}, 2).select(10);
    EXPECT_THAT(nodes_of(selection.seeds), UnorderedElementsAreArray(best));
    EXPECT_TRUE(holds(selection, 255, 255));
    EXPECT_GE(selection.certificate->ratio(), 0.9);
  }
}

TEST(Certified, EitherWayOfValidatingBoundsTheSeedsClosely) {
  const ArcList list = random_arcs(7, 10, 11);
  const double exact = Enumeration(list, kIc).spread({0, 3});
  Engine engine(list);
  for (const bool simulates : {false, true}) {
    GreedyCover cover{{{0, 0}, {3, 0}}, exact};
    cover.mean_set_size = simulates ? 1e9 : 0;
    Validator validator(*engine.backend, 1, 1e-4, 0.01);
    ASSERT_EQ(validator.would_simulate(cover), simulates);
    const double lower = validator.lower_bound({0, 3}, cover, exact, /*goal=*/7, engine.progress);
    EXPECT_LE(lower, exact);
    EXPECT_GE(lower, 0.975 * exact);
  }
}

TEST(Certified, TheBoundCoversNodesThatAreNoCandidates) {
  ArcList list;
  const NodeSet weak = {add_fan(list, 4, 1), add_fan(list, 4, 1)};
  add_fan(list, 39, 1);
  add_fan(list, 29, 1);
  Engine engine(list);
  const Allowance two(engine.diffusion, 2);
  CoverageSample sample(*engine.backend, two, {}, weak, {});
  sample.grow_to(10'000, engine.progress);
  const GreedyCover cover = sample.pick(engine.progress);
  EXPECT_NEAR(cover.total, 10, 0.1);
  EXPECT_NEAR(cover.overlooked, 60, 0.1);
  EXPECT_NEAR(sample.bound_optimum({0, 0}, engine.progress), 70, 0.1);
}

TEST(Certified, AGiantComponentGetsOneSeed) {
  ArcList list;
  add_ring(list, 500);
  const NodeSet fans = {add_fan(list, 3, 1), add_fan(list, 2, 1)};
  for (int i = 0; i < 200; ++i) add_fan(list, 1, 0.5);
  Engine engine(list);
  ASSERT_EQ(survey_reverse_sets(*engine.backend, {engine.diffusion, 3}, 0.004, 1, engine.progress)
                .sentinels.size(),
            1U);

  const Selection three = engine.select(3);
  EXPECT_THAT(nodes_of(three.seeds), ElementsAre(0, fans[0], fans[1]));
  EXPECT_TRUE(is_well_formed(three, 3) && holds(three, 507, 507));
  const Selection one = engine.select(1);
  EXPECT_THAT(nodes_of(one.seeds), ElementsAre(0));
  EXPECT_TRUE(is_well_formed(one, 1) && holds(one, 500, 500));
  EXPECT_GE(one.certificate->ratio(), 0.9);
}

// Both fans lead into the ring, so their centres are in its sets, but nothing activates them.
TEST(Certified, ShadowsAreOnlyNodesThatTheSentinelActivates) {
  ArcList list;
  add_ring(list, 80);
  const NodeSet centres = {add_fan(list, 2, 1), add_fan(list, 2, 1)};
  for (const NodeId centre : centres) list.arcs.push_back({centre, 7, 1});
  Engine engine(list);
  const Survey survey =
      survey_reverse_sets(*engine.backend, {engine.diffusion, 2}, 0.004, 1, engine.progress);
  ASSERT_EQ(survey.sentinels.size(), 1U);
  EXPECT_GT(survey.sentinels[0].shadows.size(), 20U);
  EXPECT_THAT(survey.sentinels[0].shadows, testing::Each(testing::Lt(80U)));
  EXPECT_TRUE(holds(engine.select(1), 83, 83));
  EXPECT_THAT(nodes_of(engine.select(2).seeds), UnorderedElementsAreArray(centres));
  EXPECT_TRUE(is_well_formed(engine.select(85), 85));
}

// The ring makes sets large, but the fan is worth more than the survey can tell.
TEST(Certified, ASentinelThatIsNotTheBestIsReleased) {
  ArcList list;
  add_ring(list, 300);
  const NodeId fan = add_fan(list, 329, 1);
  Engine engine(list);
  for (std::uint64_t rng_seed = 0; rng_seed < 10; ++rng_seed) {
    const Selection selection = engine.select(1, rng_seed);
    EXPECT_THAT(nodes_of(selection.seeds), ElementsAre(fan));
    EXPECT_GE(selection.certificate->ratio(), 0.9);
  }
}

TEST(Certified, EqualComponentsEachGetASentinel) {
  ArcList list;
  for (int i = 0; i < 3; ++i) add_ring(list, 1200);
  for (int i = 0; i < 500; ++i) add_fan(list, 1, 1);
  Engine engine(list);
  EXPECT_EQ(survey_reverse_sets(*engine.backend, {engine.diffusion, 4}, 0.004, 1, engine.progress)
                .sentinels.size(),
            3U);
  const Selection selection = engine.select(4);
  EXPECT_TRUE(is_well_formed(selection, 4) && holds(selection, 3602, 3602));
  EXPECT_THAT(nodes_of(selection.seeds), testing::IsSupersetOf({0, 1200, 2400}));
}

// Sampling to the error that this ratio implies would never end.
TEST(Certified, AnExactUpperBoundNeedsNoLargeSample) {
  EXPECT_EQ(Engine(chain(2, 0.5)).select(2, 1, 0.9999999).certificate->ratio(), 1);
  EXPECT_GE(Engine(chain(30, 1)).select(3, 1, 0.9999).certificate->ratio(), 0.9999);
}

TEST(Certified, PicksEveryNodeIfAsked) {
  for (const double weight : {0.1, 0.9}) {
    const Selection selection =
        Engine(with_constant_weights(random_arcs(300, 1500, 1), weight)).select(300);
    EXPECT_TRUE(is_well_formed(selection, 300));
    EXPECT_EQ(selection.certificate->lower, 300);
    EXPECT_EQ(selection.certificate->upper, 300);
  }
}

TEST(Certified, WithoutArcsTheFirstNodesAreOptimal) {
  const Selection selection = Engine({100'000, {}}).select(2);
  EXPECT_THAT(selection.seeds, ElementsAre(Seed{0, 1}, Seed{1, 1}));
  EXPECT_EQ(selection.certificate->ratio(), 1);
}

TEST(Certified, CopesWithArcsThatAlmostNeverFire) {
  for (const double weight : {0.0, 1e-6}) {
    const Selection selection = Engine(chain(50'000, weight)).select(1);
    EXPECT_TRUE(holds(selection, 1 + weight, 1 + weight));
    EXPECT_GE(selection.certificate->ratio(), 0.9);
  }
}

TEST(Certified, ReachesAHigherRatioOnRequest) {
  const Selection selection = Engine(random_arcs(300, 1200, 3)).select(3, 1, 0.98);
  EXPECT_GE(selection.certificate->ratio(), 0.98);
  EXPECT_TRUE(selection.notes.empty());
}

// Each of 12 sources covers a random half of the targets. Any two cover about three quarters, but
// fractions of all twelve cover nearly everything, and the dual cannot tell them apart.
TEST(Certified, SaysSoWhereTheBoundIsLoose) {
  ArcList list{412, {}};
  for (NodeId target = 12; target < list.nodes; ++target) {
    for (NodeId source = 0; source < 12; ++source) {
      if (hash({1, 2}, target * 12 + source) >> 31 != 0) list.arcs.push_back({source, target, 1});
    }
  }
  const Selection selection = Engine(list).select(2);
  EXPECT_LT(selection.certificate->ratio(), 0.9);
  EXPECT_GT(selection.certificate->ratio(), 0.75);
  EXPECT_THAT(selection.notes, ElementsAre(HasSubstr("the upper bound is loose")));
}

TEST(Certified, ThreadsDoNotChangeTheResult) {
  const ArcList list = random_arcs(500, 3000, 8);
  for (const auto& [graph, model] : {std::pair(list, kIc), std::pair(list, kLt),
                                     std::pair(with_constant_weights(list, 0.3), kIc)}) {
    const Selection expected = Engine(graph, {model}, 1).select(8);
    EXPECT_EQ(Engine(graph, {model}, 2).select(8), expected);
    EXPECT_EQ(Engine(graph, {model}, 5).select(8), expected);
    EXPECT_NE(Engine(graph, {model}, 1).select(8, 2), expected);
  }
}

TEST(Certified, RefusesMoreSeedsThanNodes) {
  Engine engine(chain(3, 0.5));
  AlgorithmOptions options;
  options.k = 4;
  EXPECT_THROW(select_seeds(find_algorithm("certified"), *engine.backend, options, engine.progress),
               InputError);
}

}  // namespace
}  // namespace flashover::test
