#include <gtest/gtest.h>

#include <functional>

#include "algorithms/local/dag_grower.hpp"
#include "definitions.hpp"
#include "engine/engine.hpp"

namespace flashover::test {
namespace {

constexpr double kTolerance = 1e-6;  // Weights have 31 bits.

using RootChance = std::function<double(NodeId root, const NodeSet& seeds)>;

// Each pick has the best gain when everything is computed afresh, and reports that gain.
void expect_greedy(const Selection& selection, NodeId nodes, const Question& question,
                   const RootChance& chance_of) {
  const auto spread_of = [&](const NodeSet& seeds) {
    double spread = 0;
    for (NodeId root = 0; root < nodes; ++root) {
      spread += (question.values.empty() ? 1 : question.values[root]) * chance_of(root, seeds);
    }
    return spread;
  };
  NodeSet seeds = question.active;
  for (const Seed& pick : selection.seeds) {
    ASSERT_FALSE(holds(seeds, pick.node));
    const double before = spread_of(seeds);
    for (NodeId v = 0; v < nodes; ++v) {
      if (holds(seeds, v)) continue;
      seeds.push_back(v);
      const double gain = spread_of(seeds) - before;
      seeds.pop_back();
      EXPECT_LE(gain, pick.gain + kTolerance) << "node " << v << " after " << seeds.size();
      EXPECT_TRUE(v != pick.node || gain >= pick.gain - kTolerance) << "pick " << seeds.size();
    }
    seeds.push_back(pick.node);
  }
}

// Every other one has values and active nodes.
Question question_for(Model model, NodeId nodes, std::uint64_t trial) {
  if (trial % 2 == 0) return {.model = model};
  return {.model = model, .values = some_values(nodes), .active = {2, 7}};
}

TEST(Ldag, IncrementalGainsEqualRecomputedOnes) {
  constexpr NodeId kNodes = 11;
  for (std::uint64_t trial = 0; trial < 12; ++trial) {
    SCOPED_TRACE(trial);
    const ArcList list = random_arcs(kNodes, 20 + 4 * trial, trial);
    const Matrix w = matrix_of(list);
    const Question question = question_for(kLt, kNodes, trial);
    Engine engine(list, question);
    const NodeId k = engine.diffusion.eligible_count();
    const double theta = std::array{0.0, 0.02, 0.15}[trial % 3];
    const Selection by_theta = engine.select("ldag", {.k = k, .theta = theta});
    ASSERT_EQ(by_theta.seeds.size(), k);
    expect_greedy(by_theta, kNodes, question, [&](NodeId root, const NodeSet& seeds) {
      return ldag_chance(w, root, seeds, theta, kNodes);
    });
    expect_greedy(
        engine.select("ldag", {.k = k, .dag_size = 5}), kNodes, question,
        [&](NodeId root, const NodeSet& seeds) { return ldag_chance(w, root, seeds, 0, 5); });
  }
}

TEST(Ldag, NotesTheMeanSize) {
  // The DAGs of a chain of 4 have 1, 2, 3 and 3 nodes.
  const Selection selection = Engine(chain(4, 0.5), {.model = kLt}).select("ldag", {.theta = 0.2});
  EXPECT_EQ(selection.notes,
            std::vector<std::string>{"the local DAGs have 2.2 nodes and 1.2 arcs on average"});
}

TEST(Ldag, RandomDagsTakeEachWaitingNodeEquallyOften) {
  // After the root's in-neighbour 1 has joined, 2 and 3 wait. After 2, only 1 does.
  const Graph graph = make_graph({4, {{1, 0, 0.9}, {2, 0, 0.1}, {3, 1, 0.5}}});
  constexpr int kTrials = 4000;
  int with_3 = 0;
  for (std::uint64_t seed = 0; seed < kTrials; ++seed) {
    const AlgorithmOptions options = {
        .rng_seed = seed, .dag_size = 3, .dag = AlgorithmOptions::Dag::kRandom};
    DagGrower grower(graph.in(), options);
    Progress progress;
    grower.grow(0, progress);
    ASSERT_EQ(grower.members().size(), 3);
    ASSERT_EQ(grower.arc_count(), 2);
    with_3 += holds(grower.members(), 3) ? 1 : 0;
  }
  EXPECT_NEAR(with_3, kTrials * 0.25, kSigmas * std::sqrt(kTrials * 0.25 * 0.75));
}

TEST(Ldag, ScalesWeightsThatSumAboveOne) {
  const ArcList list = random_arcs(30, 300, 1);
  const Selection scaled = Engine(with_constant_weights(list, 1)).select("ldag", {.k = 5});
  const Selection plain = Engine(with_indegree_weights(list)).select("ldag", {.k = 5});
  EXPECT_EQ(scaled.seeds, plain.seeds);
}

TEST(Pmia, IncrementalGainsEqualRecomputedOnes) {
  constexpr NodeId kNodes = 12;
  for (std::uint64_t trial = 0; trial < 12; ++trial) {
    SCOPED_TRACE(trial);
    ArcList list = random_arcs(kNodes, 20 + 3 * trial, trial);
    if (trial >= 6) {
      for (Arc& arc : list.arcs) arc.weight = std::sqrt(arc.weight);
      list.arcs.front().weight = 1;
      list.arcs.back().weight = 0;
    }
    const Matrix w = matrix_of(list);
    const Question question = question_for(kIc, kNodes, trial);
    Engine engine(list, question);
    const NodeId k = engine.diffusion.eligible_count();
    const double theta = std::array{0.0, 0.02, 0.15}[trial % 3];
    const Selection selection = engine.select("pmia", {.k = k, .theta = theta});
    ASSERT_EQ(selection.seeds.size(), k);
    expect_greedy(selection, kNodes, question, [&](NodeId root, const NodeSet& seeds) {
      return pmia_chance(w, root, seeds, theta);
    });
  }
}

class LocalGreedy : public testing::TestWithParam<const char*> {};
INSTANTIATE_TEST_SUITE_P(Both, LocalGreedy, testing::Values("ldag", "pmia"));

TEST_P(LocalGreedy, IgnoresTheThreadCount) {
  const ArcList list = with_indegree_weights(random_arcs(1000, 3500, 3));
  EXPECT_EQ(Engine(list, {}, 1).select(GetParam(), {.k = 30}),
            Engine(list, {}, 3).select(GetParam(), {.k = 30}));
}

TEST_P(LocalGreedy, GainsSumToTheNodeCountDespiteTies) {
  const ArcList list = random_arcs(200, 900, 4);
  for (const ArcList& tied : {with_indegree_weights(list), with_constant_weights(list, 1),
                              with_constant_weights(list, 0), star(199)}) {
    double total = 0;
    for (const Seed& seed : Engine(tied).select(GetParam(), {.k = 200}).seeds) {
      EXPECT_GE(seed.gain, 0);
      total += seed.gain;
    }
    EXPECT_NEAR(total, 200, kTolerance);
  }
}

TEST_P(LocalGreedy, APathOfExactlyThetaCounts) {
  const Selection selection = Engine(chain(3, 0.1)).select(GetParam(), {.theta = 0.01});
  EXPECT_NEAR(selection.seeds.front().gain, 1.11, kTolerance);
}

TEST_P(LocalGreedy, KeepsToABudget) {
  // Node 0 costs too much, and 1 covers all that lies beyond it.
  Engine engine(chain(4, 1), {.costs = {5, 1, 1, 1}});
  EXPECT_EQ(engine.select(GetParam(), {.budget = 1.5}).seeds, (std::vector<Seed>{{1, 3}}));
}

TEST_P(LocalGreedy, PicksInOrderWhenNothingIsWorthAnything) {
  Engine engine(star(3), {.values = Vector(4, 0)});
  EXPECT_EQ(engine.select(GetParam(), {.k = 2}).seeds, (std::vector<Seed>{{0, 0}, {1, 0}}));
}

}  // namespace
}  // namespace flashover::test
