#include <gtest/gtest.h>

#include <functional>
#include <numeric>

#include "algorithms/entry_points.hpp"
#include "algorithms/linear/linear_gains.hpp"
#include "dense.hpp"

namespace flashover::test {
namespace {

constexpr NodeId kNodes = 20;
constexpr double kTolerance = 1e-4;  // Solves stop at 1e-6, and a gain combines tens of entries.

using Gain = std::function<double(const NodeSet& seeds, NodeId node)>;

NodeSet with(NodeSet seeds, NodeId node) {
  seeds.push_back(node);
  return seeds;
}

std::vector<ArcList> graphs() {
  return {random_arcs(kNodes, 90, 1), with_indegree_weights(random_arcs(kNodes, 40, 2)),
          star(kNodes - 1), chain(kNodes, 1), ArcList{kNodes, {}}};
}

std::vector<Question> questions() {
  Vector values(kNodes);
  for (NodeId v = 0; v < kNodes; ++v) values[v] = 0.5 * (v % 4);
  return {{}, {.values = values, .active = {1, 7}, .blocked = {4}}, {.values = Vector(kNodes, 0)}};
}

void for_each_case(const std::function<void(Engine&)>& check) {
  for (const ArcList& list : graphs()) {
    for (const Question& question : questions()) {
      Engine engine(list, question);
      check(engine);
    }
  }
}

// Picks every eligible node. Each pick must have the best gain of plain greedy, and report it.
void expect_greedy(Engine& engine, std::string_view algorithm, const Gain& gain) {
  const NodeId k = engine.diffusion.eligible_count();
  const Selection selection = engine.select(algorithm, {.k = k});
  ASSERT_EQ(selection.seeds.size(), k);
  NodeSet seeds = engine.diffusion.question().active;
  for (const Seed& pick : selection.seeds) {
    ASSERT_FALSE(holds(seeds, pick.node));
    ASSERT_NEAR(pick.gain, gain(seeds, pick.node), kTolerance);
    for (const NodeId v : engine.diffusion.eligible_sites()) {
      ASSERT_TRUE(holds(seeds, v) || gain(seeds, v) <= pick.gain + kTolerance) << v;
    }
    seeds.push_back(pick.node);
  }
}

TEST(Linear, IsGreedyOnTheDefinition) {
  for_each_case([](Engine& engine) {
    const DenseModel dense(engine.diffusion);
    expect_greedy(engine, "linear", [&](const NodeSet& seeds, NodeId v) {
      return dense.linear(with(seeds, v)) - dense.linear(seeds);
    });
  });
}

TEST(Bound, IsGreedyOnTheDefinition) {
  for_each_case([](Engine& engine) {
    const DenseModel dense(engine.diffusion);
    expect_greedy(engine, "bound", [&](const NodeSet& seeds, NodeId v) {
      return dense.group_pagerank(with(seeds, v)) - dense.group_pagerank(seeds);
    });
  });
}

// Small pools are renewed often, and seeds then come both from the pool and from outside.
TEST(LinearGains, HoldForAnyPoolAndOrderOfSeeds) {
  for (const std::size_t pool_size : {1, 5, 12, 100}) {
    Engine engine(random_arcs(kNodes, 150, 3), questions()[1]);
    const DenseModel dense(engine.diffusion, 0.95);
    LinearModel model(*engine.backend, 0.95, engine.progress);
    LinearGains gains(model, pool_size);
    NodeSet seeds = engine.diffusion.question().active;
    for (const NodeId seed : engine.diffusion.eligible_sites()) {
      for (const NodeId v : engine.diffusion.eligible_sites()) {
        if (holds(seeds, v)) continue;
        const double expected = dense.linear(with(seeds, v)) - dense.linear(seeds);
        ASSERT_GE(gains.quick_bound(v), expected - kTolerance);
        ASSERT_GE(gains.tight_bound(v), expected - kTolerance);
        if (v % 6 != seed % 7) continue;
        ASSERT_NEAR(gains.gain(v), expected, kTolerance);
      }
      gains.take(seed);
      seeds.push_back(seed);
    }
  }
}

// The escape is what a node gains if it alone has a value, over its rank in that case.
TEST(EscapeBound, ApproachesTheEscapeFromAbove) {
  Engine engine(random_arcs(kNodes, 60, 6));
  std::vector<bool> is_seed(kNodes);
  is_seed[0] = true;
  EscapeBound coarse(engine.diffusion.graph(), 0.5, 0.1);
  EscapeBound fine(engine.diffusion.graph(), 0.5, 1e-4);
  for (NodeId v = 1; v < kNodes; ++v) {
    DenseModel dense(engine.diffusion, 0.5);
    dense.values.assign(kNodes, 0);
    dense.values[v] = 1;
    const double gain = 1 - dense.linear({0});
    for (Vector& row : dense.w) row[0] = 0;
    const double escape = gain / dense.rank()[v];
    EXPECT_GE(coarse.of(v, is_seed), escape - 1e-12);
    EXPECT_GE(fine.of(v, is_seed), escape - 1e-12);
    EXPECT_LT(fine.of(v, is_seed), escape + 0.02);
  }
}

TEST(Linear, SpendsABudgetByGainPerCost) {
  const ArcList stars = {7, {{0, 1, 1}, {0, 2, 1}, {3, 4, 1}, {5, 6, 0.5}}};
  Engine engine(stars, {.costs = {2, 9, 9, 1, 9, 1, 9}});
  for (const char* algorithm : {"linear", "bound", "irie", "pagerank"}) {
    EXPECT_EQ(nodes_of(engine.select(algorithm, {.budget = 2}).seeds), (NodeSet{3, 5}));
  }
}

TEST(Formulas, MatchTheirDefinitions) {
  std::vector<NodeSet> sets = {{}};
  for (NodeId v = 0; v < 9; ++v) sets.push_back({v + 9, v, v + 1});
  for_each_case([&](Engine& engine) {
    const DenseModel dense(engine.diffusion, 0.6);
    const auto ask = [&](Evaluator& formula) {
      return formula(*engine.backend, sets, {.damping = 0.6}, engine.progress);
    };
    const Vector linear = ask(spread_by_linear);
    const Vector group = ask(spread_by_group_pagerank);
    const Vector stochastic = ask(spread_by_stochastic);
    for (std::size_t i = 0; i < sets.size(); ++i) {
      EXPECT_NEAR(linear[i], dense.linear(sets[i]), 1e-7);
      EXPECT_NEAR(group[i], dense.group_pagerank(sets[i]), kTolerance);
      EXPECT_GE(group[i], linear[i] - kTolerance);
      EXPECT_NEAR(stochastic[i], dense.stochastic(sets[i]), 1e-5);
    }
  });
}

void expect_pagerank(Engine& engine, const DenseModel& dense, std::size_t notes) {
  const Scores scores = rank_by_pagerank(*engine.backend, {}, engine.progress);
  const Vector ranks = dense.rank();
  const double total = std::accumulate(ranks.begin(), ranks.end(), 0.0);
  for (NodeId v = 0; v < dense.n; ++v) {
    EXPECT_NEAR(scores.by_node[v], total == 0 ? 0 : ranks[v] / total, 2e-6);
  }
  EXPECT_EQ(scores.notes.size(), notes);
}

TEST(PageRank, MatchesTheDefinitionWhereverThatConverges) {
  for_each_case([](Engine& engine) { expect_pagerank(engine, DenseModel(engine.diffusion), 0); });
  Engine heavy_hub(with_constant_weights(star(25), 0.2));  // In-weight 5, spectral radius 1.
  expect_pagerank(heavy_hub, DenseModel(heavy_hub.diffusion), 0);
}

DenseModel with_scaled_in_weights(DenseModel dense) {
  for (NodeId v = 0; v < dense.n; ++v) {
    double in_weight = 0;
    for (const Vector& row : dense.w) in_weight += row[v];
    for (Vector& row : dense.w) row[v] /= std::max(in_weight, 1.0);
  }
  return dense;
}

TEST(PageRank, ScalesHeavyInWeightsWhereItDiverges) {
  Engine engine(with_constant_weights(random_arcs(kNodes, 150, 4), 0.3));
  expect_pagerank(engine, with_scaled_in_weights(DenseModel(engine.diffusion)), 1);
  EXPECT_THROW(engine.select("pagerank", {.damping = 1}), InputError);
}

TEST(LinearModel, IsRefusedUnlessItContracts) {
  Engine engine({3, {{0, 2, 0.7}, {1, 2, 0.7}}});
  for (const char* algorithm : {"linear", "bound"}) {
    EXPECT_EQ(engine.select(algorithm, {.damping = 0.7}).seeds.size(), 1U);
    try {
      engine.select(algorithm, {});
      ADD_FAILURE() << algorithm;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find("'2' sum to 1.4; use a --damping below 0.714"),
                std::string::npos);
    }
  }
}

// The sum of the likeliest paths, each found by relaxing every arc n times.
Vector dense_reach(const DenseModel& dense, const NodeSet& seeds, double theta) {
  Vector reach(dense.n);
  NodeSet earlier;
  for (const NodeId seed : seeds) {
    Vector path(dense.n);
    path[seed] = 1;
    for (NodeId step = 0; step < dense.n * dense.n; ++step) {
      const NodeId v = step % dense.n;
      if (holds(earlier, v)) continue;
      for (NodeId u = 0; u < dense.n; ++u) path[v] = std::max(path[v], path[u] * dense.w[u][v]);
    }
    for (NodeId v = 0; v < dense.n; ++v) reach[v] += path[v] >= theta ? path[v] : 0;
    earlier.push_back(seed);
  }
  return reach;
}

// Paths go by the graph's weights, and ranks by those of `ranking`.
void expect_irie(Engine& engine, const DenseModel& ranking, std::size_t notes) {
  const Selection selection = engine.select("irie", {.k = 12, .theta = 0.03});
  EXPECT_EQ(selection.notes.size(), notes);
  NodeSet seeds = engine.diffusion.question().active;
  Vector ranks = ranking.values;
  int sweeps = 20;
  for (const Seed& pick : selection.seeds) {
    const Vector reach = dense_reach(DenseModel(engine.diffusion), seeds, 0.03);
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      const Vector before = ranks;
      for (NodeId u = 0; u < ranking.n; ++u) {
        const double onward =
            std::inner_product(before.begin(), before.end(), &ranking.w[u][0], 0.0);
        ranks[u] = std::max(0.0, 1 - reach[u]) * (ranking.values[u] + 0.7 * onward);
      }
    }
    ASSERT_NEAR(pick.gain, ranks[pick.node], 1e-9);
    for (const NodeId v : engine.diffusion.eligible_sites()) ASSERT_LE(ranks[v], pick.gain + 1e-9);
    seeds.push_back(pick.node);
    sweeps = 5;
  }
}

TEST(Irie, FollowsTheDefinition) {
  for_each_case([](Engine& engine) { expect_irie(engine, DenseModel(engine.diffusion), 0); });
  Engine dense(with_constant_weights(random_arcs(kNodes, 170, 4), 0.3));
  expect_irie(dense, with_scaled_in_weights(DenseModel(dense.diffusion)), 1);
}

TEST(LinearAlgorithms, IgnoreTheThreadCountAndCanBeStopped) {
  const ArcList list = random_arcs(9000, 90'000, 5);
  Engine one(list);
  Engine three(list, {}, 3);
  for (const char* algorithm : {"linear", "bound", "irie", "pagerank"}) {
    EXPECT_EQ(one.select(algorithm, {.k = 4}), three.select(algorithm, {.k = 4}));
    one.progress.cancel();
    EXPECT_TRUE(one.select(algorithm, {.k = 4}).was_stopped);
  }
}

}  // namespace
}  // namespace flashover::test
