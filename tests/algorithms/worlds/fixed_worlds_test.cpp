// The CPU's gains and bounds, against differences between whole cascades.
#include "backend/fixed_worlds.hpp"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "cpu/fixed_worlds.hpp"
#include "engine/engine.hpp"

namespace flashover::test {
namespace {

constexpr Stream kStream = {11, Stream::Purpose::kSelection};
constexpr SampleRange kWorlds = {3, 40};  // A full group, and part of another.

NodeSet every_node(const ArcList& list) {
  NodeSet nodes(list.nodes);
  std::iota(nodes.begin(), nodes.end(), 0);
  return nodes;
}

std::vector<double> uneven_values(NodeId nodes) {
  std::vector<double> values(nodes);
  for (NodeId v = 0; v < nodes; ++v) values[v] = v % 4 * (v % 50 == 1 ? 1e9 : 0.3);
  return values;
}

NodeSet joined(NodeSet seeds, const NodeSet& more) {
  for (const NodeId node : more) {
    if (std::ranges::count(seeds, node) == 0) seeds.push_back(node);
  }
  return seeds;
}

Gain total_of(Engine& engine, const NodeSet& seeds) {
  return static_cast<Gain>(
      engine.backend->cascades({&seeds, 1}, kStream, kWorlds, engine.progress)[0].sum);
}

// Asks for most nodes at once and for a few alone, which the backend answers in different ways.
void expect_differences_of(FixedWorlds& worlds, Engine& engine, const ArcList& list) {
  NodeSet nodes = every_node(list);
  std::shuffle(nodes.begin(), nodes.end(), std::mt19937(list.nodes));
  nodes.resize(nodes.size() - nodes.size() / 4);
  NodeSet seeds;
  for (const NodeSet& taken : {NodeSet{}, {list.nodes - 1}, {0, list.nodes - 1}}) {
    const Gain before = total_of(engine, seeds);
    seeds = joined(seeds, taken);
    const Gain total = total_of(engine, seeds);
    ASSERT_TRUE(worlds.take(taken, engine.progress) == total - before);
    const std::vector<Gain> gains = worlds.gains(nodes, engine.progress);
    const std::vector<Gain> bounds = worlds.bounds(nodes, engine.progress);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      ASSERT_TRUE(bounds[i] >= gains[i]) << nodes[i];
      if (nodes.size() > 100 && i % 7 != 0) continue;
      ASSERT_TRUE(gains[i] == total_of(engine, joined(seeds, {nodes[i]})) - total) << nodes[i];
      ASSERT_TRUE(gains[i] == worlds.gains({&nodes[i], 1}, engine.progress)[0]) << nodes[i];
    }
  }
}

// With the live arcs kept, and drawn as needed.
void expect_differences(const ArcList& list, const Question& question, int threads = 1) {
  Engine engine(list, question);
  for (const std::size_t bytes : {1 << 20, 0}) {
    const auto worlds = cpu::make_fixed_worlds(engine.diffusion, kStream, kWorlds, threads, bytes);
    expect_differences_of(*worlds, engine, list);
  }
}

TEST(FixedWorlds, GainsAreDifferencesOfCascadesOnEveryInstructionSet) {
  const ArcList list = random_arcs(200, 1500, 1);
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    for (const Model model : kModels) expect_differences(list, {model});
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(FixedWorlds, GainsHonourValuesDeadlinesAndBlockedNodes) {
  const ArcList list = random_arcs(90, 400, 2);
  for (const Model model : {kIc, kLt, Model::kListenOnce}) {
    for (const std::uint32_t deadline : {0U, 1U, 3U, 89U, Question::kNoDeadline}) {
      SCOPED_TRACE(testing::Message() << name_of(model) << " until " << deadline);
      expect_differences(list,
                         {.model = model,
                          .deadline = deadline,
                          .values = uneven_values(90),
                          .blocked = {2, 30},
                          .listen_probabilities = {0.4}},
                         3);
    }
  }
}

TEST(FixedWorlds, AncestorsOfAGiantComponentGetTheirWholeGain) {
  for (const double weight : {0.25, 0.45}) {
    const ArcList list = with_constant_weights(random_arcs(700, 4000, 3), weight);
    expect_differences(list, {}, 2);
    expect_differences(list, {.values = uneven_values(700)});
  }
  ArcList ring = chain(300, 1);
  expect_differences(ring, {});
  ring.arcs.push_back({299, 0, 1});
  expect_differences(ring, {kLt});
}

TEST(FixedWorlds, BoundsHoldOnSmallGraphsFullOfCycles) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    const auto nodes = static_cast<NodeId>(4 + seed % 9);
    expect_differences(with_constant_weights(random_arcs(nodes, nodes * (2 + seed % 2), seed), 0.6),
                       {});
  }
}

TEST(FixedWorlds, AnswerOnDegenerateGraphs) {
  expect_differences({5, {}}, {});
  expect_differences(chain(6, 0), {kLt});
  expect_differences(star(400), {.values = std::vector(401, 0.0)});
  expect_differences(star(400), {kLt});
}

TEST(FixedWorlds, BoundsAreExactUnderLinearThreshold) {
  const ArcList list = with_indegree_weights(random_arcs(60, 900, 4));
  Engine engine(list, {kLt});
  const auto worlds = engine.backend->new_fixed_worlds(kStream, kWorlds);
  EXPECT_TRUE(worlds->bounds(every_node(list), engine.progress) ==
              worlds->gains(every_node(list), engine.progress));
}

TEST(FixedWorlds, SumsPass64Bits) {
  Engine engine(chain(2, 1), {.values = {3, 4}});
  constexpr std::uint64_t kCount = 1 << 19;
  const NodeValues& values = engine.diffusion.values();
  const Gain expected = Gain{values.units_of(0) + values.units_of(1)} * kCount;
  ASSERT_TRUE(expected >> 64 > 0);
  const auto worlds = engine.backend->new_fixed_worlds(kStream, {0, kCount});
  EXPECT_TRUE(worlds->gains(NodeSet{0}, engine.progress)[0] == expected);
  EXPECT_TRUE(worlds->bounds(NodeSet{0}, engine.progress)[0] >= expected);
  EXPECT_TRUE(worlds->take(NodeSet{0}, engine.progress) == expected);
}

TEST(FixedWorlds, AreRefusedIfMemoryCannotHoldThem) {
  Engine engine({100'000, {}});
  EXPECT_THROW(engine.backend->new_fixed_worlds(kStream, {0, 1ULL << 32}), Error);
}

}  // namespace
}  // namespace flashover::test
