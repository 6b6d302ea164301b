// Reverse sets estimate the spread without bias, under every kind of trial law.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cmath>

#include "backend/reverse_family.hpp"
#include "engine/engine.hpp"
#include "sampling/reverse_tables.hpp"
#include "support/enumeration.hpp"

namespace flashover::test {
namespace {

// Whether `exact` lies within the error that independent sets would have.
bool agrees(Engine& engine, const NodeSet& seeds, double exact, std::uint64_t sets = 30'000,
            std::uint32_t passes = 1) {
  const ReverseTables& tables = engine.diffusion.reverse();
  const double mass = tables.sampled_value();
  double chance = exact / mass;
  for (const NodeId v : seeds) chance -= tables.unsampled_value(v) / mass;
  double hits = 0;
  for (std::uint32_t round = 0; round < passes; ++round) {
    const ReversePass pass({1, Stream::Purpose::kValidation, round}, sets);
    hits +=
        static_cast<double>(engine.backend->count_hits(seeds, pass, {0, sets}, engine.progress));
  }
  const auto total = static_cast<double>(sets * passes);
  return std::abs(hits - chance * total) <=
         kSigmas * std::sqrt(std::max(0.0, total * chance * (1 - chance))) + 2;
}

RC_GTEST_PROP(ReverseSets, MatchEnumeration, (std::uint64_t graph_seed)) {
  const ArcList uneven = random_arcs(6, *rc::gen::inRange(0, 12), graph_seed);
  const std::vector<std::pair<ArcList, Model>> cases = {{uneven, kIc},
                                                        {uneven, kLt},
                                                        {with_indegree_weights(uneven), kIc},
                                                        {with_indegree_weights(uneven), kLt},
                                                        {with_constant_weights(uneven, 0.01), kIc},
                                                        {with_constant_weights(uneven, 0.6), kIc},
                                                        {with_constant_weights(uneven, 0.9), kIc}};
  const std::uint32_t deadline = *rc::gen::element(0U, 1U, 2U, Question::kNoDeadline);
  const NodeId first = *rc::gen::inRange(0U, 3U);
  const NodeSet seeds = *rc::gen::element(NodeSet{first}, NodeSet{first, first + 3});
  for (const auto& [list, model] : cases) {
    Engine engine(list, {model, deadline});
    RC_ASSERT(agrees(engine, seeds, Enumeration(list, model, deadline).spread(seeds), 10'000));
  }
}

TEST(ReverseSets, WorkWhereEveryNodeTriesEveryArc) {
  const ArcList triangle = {
      3, {{0, 1, 0.7}, {1, 0, 0.7}, {1, 2, 0.7}, {2, 1, 0.7}, {2, 0, 0.7}, {0, 2, 0.7}}};
  Engine engine(triangle);
  EXPECT_TRUE(agrees(engine, {0}, Enumeration(triangle, kIc).spread({0})));
}

// Many small sets widen the batches, which then meet sets that are too large for that width.
TEST(ReverseSets, ABatchThatOutgrowsItsMemoryLosesNoSet) {
  ArcList list{9000, {}};
  for (NodeId v = 1; v < 6000; v += 2) list.arcs.push_back({v - 1, v, 1});
  for (NodeId v = 6000; v < 9000; ++v) list.arcs.push_back({v == 6000 ? 8999 : v - 1, v, 1});
  Engine engine(list);
  const auto family = engine.backend->new_family({}, {});
  family->add({{}, 6000}, {0, 4000}, engine.progress);
  EXPECT_NEAR(family->set_counts()[7000], 1000, 1);
}

TEST(ReverseSets, PassesWithFewerSetsThanNodesAreUnbiased) {
  const ArcList list = random_arcs(7, 11, 3);
  const Enumeration exact(list, kIc);
  Engine engine(list);
  for (NodeId v = 0; v < list.nodes; ++v) {
    EXPECT_TRUE(agrees(engine, {v}, exact.spread({v}), 3, 5000)) << v;
  }
}

// Node 0 has thousands of in-arcs, and makes hundreds of trials: exp(-mean) is far below 1e-308.
TEST(ReverseSets, AHubKeepsEachInArcWithItsOwnProbability) {
  for (const bool is_even : {true, false}) {
    ArcList list{3001, {}};
    for (NodeId v = 1; v < list.nodes; ++v) {
      list.arcs.push_back({v, 0, is_even || v % 2 == 0 ? 0.4 : 0.002});
    }
    Engine engine(list);
    const double weak = list.arcs.front().weight;
    EXPECT_TRUE(agrees(engine, {2}, 1.4, 4000));
    EXPECT_TRUE(agrees(engine, {1, 2999}, 3 - (1 - weak) * (1 - weak), 4000));
  }
}

TEST(ReverseSets, AgreeWithForwardSimulationOnALargerGraph) {
  for (const Model model : kModels) {
    Engine engine(random_arcs(300, 3000, 5), {model});
    const NodeSet seeds = {0, 17, 200};
    // Ten times as many runs as sets leave the simulation's own error far below the tolerance.
    EXPECT_TRUE(agrees(engine, seeds, engine.spread(seeds, 200'000).mean, 20'000));
  }
}

}  // namespace
}  // namespace flashover::test
