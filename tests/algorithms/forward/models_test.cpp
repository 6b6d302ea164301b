// Forward simulation of every model and question, against definitions.
#include <gtest/gtest.h>

#include <numeric>
#include <random>

#include "algorithms/profile.hpp"
#include "algorithms/trace.hpp"
#include "backend/cascade_record.hpp"
#include "engine/engine.hpp"
#include "process.hpp"
#include "sampling/pressure_table.hpp"
#include "support/enumeration.hpp"

namespace flashover::test {
namespace {

constexpr Model kThreshold = Model::kThreshold;
constexpr Model kDecreasing = Model::kDecreasing;

std::vector<double> cycle_of(const std::vector<double>& terms, NodeId nodes) {
  std::vector<double> by_node(nodes);
  for (NodeId v = 0; v < nodes; ++v) by_node[v] = terms[v % terms.size()];
  return by_node;
}

std::vector<Question> every_model(NodeId nodes) {
  return {{kIc},
          {kLt},
          {.model = Model::kListenOnce, .listen_probabilities = cycle_of({0.3, 1, 0, 0.6}, nodes)},
          {.model = kThreshold, .exponent = 0.5},
          {.model = kThreshold, .exponent = 2},
          {.model = kThreshold, .fixed_threshold = 0.3},
          {.model = kDecreasing, .probability = 0.4, .decay = 0.6}};
}

// Each model with values: without a limit, under a deadline and under a horizon.
std::vector<Question> every_timing(NodeId nodes) {
  std::vector<Question> questions;
  for (Question question : every_model(nodes)) {
    question.values = cycle_of({1, 0, 2.5, 0.1, 7}, nodes);
    questions.insert(questions.end(), 3, question);
    questions.end()[-2].deadline = 3;
    questions.end()[-1].horizon = 6;
  }
  return questions;
}

TEST(Models, MatchEveryCourseOfACascadeForRandomQuestions) {
  constexpr NodeId kNodes = 6;
  constexpr std::uint64_t kRuns = 20'000;
  for (std::uint32_t trial = 0; trial < 12 * every_model(kNodes).size(); ++trial) {
    SCOPED_TRACE(trial);
    std::mt19937 random(trial);
    Question question = every_model(kNodes)[trial / 12];
    if (trial % 3 == 1) question.deadline = random() % 4;
    if (trial % 3 == 2) question.horizon = 1 + random() % 4;
    const std::uint32_t steps = std::max(question.horizon, 1U);
    const auto site_of = [&](NodeId v) {
      return static_cast<NodeId>(random() % steps * kNodes + v);
    };
    if (random() % 2 == 0) question.values = {0.5, 0, 3, 1.25, 0.1, 2};
    if (random() % 2 == 0) question.blocked = {2};
    if (random() % 2 == 0) question.active = {site_of(4)};
    NodeSet seeds = {0};
    if (random() % 2 == 0) seeds.push_back(site_of(4));

    const ArcList list = random_arcs(kNodes, 16, trial);
    const ExactProcess exact(list, question, seeds);
    Engine engine(list, question);
    CascadeProfile profile = profile_cascades(*engine.backend, seeds, kRuns, 1, engine.progress);
    EXPECT_EQ(profile.spread.mean, engine.spread(seeds, kRuns).mean);
    EXPECT_NEAR(profile.spread.mean, exact.spread, kSigmas * profile.spread.std_error + 1e-9);

    // An amount in [0, most] with this mean has at most this variance.
    const auto tolerance = [&](double mean, double most) {
      return kSigmas * std::sqrt(std::max(mean * (most - mean), 0.0) / kRuns) + 1e-9;
    };
    for (NodeId v = 0; v < kNodes; ++v) {
      const double chance = exact.by_node[v] / steps;
      EXPECT_NEAR(profile.activation_probabilities[v], chance, tolerance(chance, 1));
    }
    profile.step_means.resize(kNodes);
    for (const auto& [step, mean] : exact.by_step) {
      EXPECT_NEAR(profile.step_means[step], mean, tolerance(mean, 7));
    }
  }
}

TEST(Models, AThresholdWithExponentOneIsLinear) {
  const ArcList list = random_arcs(7, 14, 3);
  for (const std::uint32_t deadline : {2, 32}) {
    const SpreadEstimate estimate =
        Engine(list, {.model = kThreshold, .deadline = deadline, .exponent = 1})
            .spread({0, 3}, 200'000);
    EXPECT_NEAR(estimate.mean, Enumeration(list, kLt, deadline).spread({0, 3}),
                kSigmas * estimate.std_error);
  }
}

TEST(Models, AFixedThresholdIsMetByWeightsThatWereRoundedDown) {
  const auto hub_adopts = [](NodeId leaves, NodeId seeded, double threshold) {
    NodeSet seeds(seeded);
    std::iota(seeds.begin(), seeds.end(), 1);
    Engine engine(star(leaves), {.model = kThreshold, .deadline = 1, .fixed_threshold = threshold});
    return engine.spread(seeds, 1).mean > seeded;
  };
  for (const NodeId leaves : {6, 30, 3000}) {
    for (const NodeId parts : {1, 2, 3}) {
      EXPECT_TRUE(hub_adopts(leaves, leaves / parts, 1.0 / parts));
      EXPECT_FALSE(hub_adopts(leaves, leaves / parts - 1, 1.0 / parts));
    }
  }
  EXPECT_EQ(Engine(chain(3, 0), {.model = kThreshold, .fixed_threshold = 0}).spread({0}, 1).mean,
            1);
  EXPECT_EQ(Engine(chain(3, 0.01), {.model = kThreshold, .fixed_threshold = 0}).spread({0}, 1).mean,
            3);
}

TEST(Models, TablesFollowTheirFormulasAndNeverFall) {
  const auto check = [](const Question& question, std::uint32_t end, auto formula) {
    const PressureTable table(Diffusion(make_graph(star(5000)), question, 1));
    Probability before = 0;
    for (std::uint32_t pressure = 0; pressure <= end; pressure += 1 + pressure / 1500) {
      const Probability chance = table.rule().chance_at(pressure);
      ASSERT_NEAR(as_fraction(chance), formula(pressure), 1e-5) << pressure;
      ASSERT_GE(chance, std::exchange(before, chance));
    }
  };
  for (const double exponent : {0.01, 0.5, 1.0, 2.0, 8.0}) {
    check({.model = kThreshold, .exponent = exponent}, kCertain,
          [&](Probability weight) { return std::pow(as_fraction(weight), exponent); });
  }
  check({.model = kDecreasing, .probability = 0.001, .decay = 1}, 5000,
        [](std::uint32_t attempts) { return 1 - std::pow(0.999, attempts); });
  check({.model = kDecreasing, .probability = 0.7, .decay = 0}, 5000,
        [](std::uint32_t attempts) { return attempts > 0 ? 0.7 : 0; });
}

TEST(Models, TheNonProgressiveProcessIsACascadeOnTheLayeredGraph) {
  constexpr NodeId kNodes = 400;
  constexpr std::uint32_t kSteps = 7;
  const ArcList list = random_arcs(kNodes, 2000, 5);
  ArcList layered{kNodes * kSteps, {}};
  for (NodeId first = 0; first + kNodes < layered.nodes; first += kNodes) {
    for (const Arc& arc : list.arcs) {
      layered.arcs.push_back({first + arc.source, first + kNodes + arc.target, arc.weight});
    }
  }
  NodeSet crowd(300);
  std::iota(crowd.begin(), crowd.end(), kNodes);
  const std::vector<NodeSet> sets = {
      {3 * kNodes, 0, 1}, {399, 5 * kNodes}, {6 * kNodes}, {}, crowd};
  for (std::size_t model = 0; model < every_model(kNodes).size(); ++model) {
    Question question = every_model(kNodes)[model];
    question.horizon = kSteps;
    Engine walked(list, question, 2);
    Engine built(layered, every_model(layered.nodes)[model]);
    EXPECT_EQ(walked.backend->cascades(sets, {1}, {0, 40}, walked.progress),
              built.backend->cascades(sets, {1}, {0, 40}, built.progress));
  }
}

TEST(Record, GivesEachPrefixWhatItReachesAlone) {
  constexpr NodeId kNodes = 200;
  constexpr SampleRange kRange = {7, 37};
  const ArcList list = random_arcs(kNodes, 900, 2);
  for (const Question& question : every_timing(kNodes)) {
    Engine engine(list, question, 3);
    RecordRequest request = {{5, 150}, {5}, true};
    for (std::uint32_t i = 1; i < 40; ++i) {
      request.additions.push_back(scale(hash({}, i), engine.diffusion.sites().size()));
    }
    std::vector<NodeSet> sets = {request.start};
    for (const NodeId site : request.additions) {
      sets.push_back(sets.back());
      if (std::ranges::count(sets.back(), site) == 0) sets.back().push_back(site);
    }
    Backend& backend = *engine.backend;
    const CascadeRecord record = backend.record_cascades(request, {1}, kRange, engine.progress);
    EXPECT_EQ(engine.progress.snapshot().done, kRange.size());
    EXPECT_EQ(record.prefixes, backend.cascades(sets, {1}, kRange, engine.progress));
    EXPECT_EQ(record.run_values.at(2),
              backend.cascades(sets, {1}, {9, 10}, engine.progress)[40].sum);

    Engine single(list, question);
    const CascadeRecord of_start =
        single.backend->record_cascades({request.start, {}, true}, {1}, kRange, engine.progress);
    EXPECT_EQ(record.activations, of_start.activations);
    EXPECT_EQ(record.step_values, of_start.step_values);
  }
}

TEST(Record, IsEmptyForNoWorldsAndStopsWhenCancelled) {
  Engine engine(chain(3, 1), {.horizon = 2});
  const RecordRequest request = {{0}, {1}, true};
  const CascadeRecord none = {{{}, {}}, {}, {0, 0, 0}, {}};
  EXPECT_EQ(engine.backend->record_cascades(request, {}, {4, 4}, engine.progress), none);
  engine.progress.cancel();
  EXPECT_THROW(engine.backend->record_cascades(request, {}, {0, 9}, engine.progress), Interrupted);
  engine.progress.reset();
  EXPECT_EQ(engine.spread({0}, 1).mean, 2);
}

TEST(Cascades, ManySmallSetsInALargeGraphLeaveNoTrace) {
  constexpr NodeId kNodes = 30'000;
  Engine engine(chain(kNodes, 1));
  std::vector<NodeSet> sets(3000);
  for (NodeId i = 0; i < sets.size(); ++i) sets[i] = {kNodes - 1 - i * i % 7};
  const auto tallies = engine.backend->cascades(sets, {}, {0, 2}, engine.progress);
  for (NodeId i = 0; i < sets.size(); ++i) ASSERT_EQ(tallies[i].sum, 2 * (kNodes - sets[i][0]));
}

TEST(Trace, IsTheFirstRunAndExplainsEachActivation) {
  constexpr NodeId kNodes = 200;
  const ArcList list = random_arcs(kNodes, 900, 4);
  for (Question question : every_timing(kNodes)) {
    question.active = {7};
    Engine engine(list, question);
    const Sites& sites = engine.diffusion.sites();
    const NodeSet seeds = {sites.size() - 1, 0, 7, sites.size() / 2};
    const std::vector<Activation> rows = trace_cascade(engine.diffusion, seeds, 9);

    std::map<NodeId, Activation> earlier;
    CascadeRecord traced;
    traced.activations.resize(kNodes);
    traced.step_values.resize(kNodes);
    for (const Activation& row : rows) {
      const NodeId node = sites.node_of(row.site);
      ++traced.activations[node];
      traced.step_values[row.step - (question.horizon > 0 ? 1 : 0)] +=
          engine.diffusion.values().units_of(node);
      EXPECT_EQ(row.by.has_value(), std::ranges::count(seeds, row.site) == 0);
      EXPECT_EQ(row.seed, row.by ? earlier.at(*row.by).seed : row.site);
      if (row.by) {
        EXPECT_EQ(row.step, earlier.at(*row.by).step + 1);
        const Adjacency& in = engine.diffusion.graph().in();
        EXPECT_EQ(std::ranges::count(in.neighbours_of(node), sites.node_of(*row.by)), 1);
      }
      earlier.emplace(row.site, row);
    }
    EXPECT_TRUE(std::ranges::is_sorted(
        rows, {}, [](const Activation& row) { return std::pair(row.step, row.site); }));
    CascadeRecord run =
        engine.backend->record_cascades({seeds, {}, true}, {9}, {0, 1}, engine.progress);
    run.step_values.resize(kNodes);
    EXPECT_EQ(traced.activations, run.activations);
    EXPECT_EQ(traced.step_values, run.step_values);
  }
}

}  // namespace
}  // namespace flashover::test
