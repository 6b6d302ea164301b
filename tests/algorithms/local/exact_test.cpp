#include <gtest/gtest.h>

#include "definitions.hpp"
#include "engine/engine.hpp"
#include "support/enumeration.hpp"

namespace flashover::test {
namespace {

constexpr double kTolerance = 1e-6;  // Weights have 31 bits.
constexpr Model kListenOnce = Model::kListenOnce;

double exact(Engine& engine, const NodeSet& seeds) {
  const NodeSet start = engine.diffusion.starting_set(seeds);
  return spread_by_exact(*engine.backend, {&start, 1}, {}, engine.progress).front();
}

double exact(const ArcList& list, const Question& question, const NodeSet& seeds) {
  Engine engine(list, question);
  return exact(engine, seeds);
}

ArcList without_cycles(ArcList list) {
  std::erase_if(list.arcs, [](const Arc& arc) { return arc.source > arc.target; });
  return list;
}

// The same process under IC: node v + n is the ear of v, which hears everything and may pass it on.
ArcList with_ears(const ArcList& list, const Vector& chances) {
  ArcList result = {2 * list.nodes, {}};
  for (const Arc& arc : list.arcs) result.arcs.push_back({arc.source, arc.target + list.nodes, 1});
  for (NodeId v = 0; v < list.nodes; ++v) result.arcs.push_back({v + list.nodes, v, chances[v]});
  return result;
}

// A progressive process on the sites.
ArcList in_layers(const ArcList& list, std::uint32_t horizon) {
  ArcList result = {list.nodes * horizon, {}};
  for (NodeId first = 0; first + list.nodes < result.nodes; first += list.nodes) {
    for (const Arc& arc : list.arcs) {
      result.arcs.push_back({first + arc.source, first + list.nodes + arc.target, arc.weight});
    }
  }
  return result;
}

TEST(Exact, EqualsTheEnumerationOfAllWorlds) {
  for (std::uint64_t trial = 0; trial < 12; ++trial) {
    ArcList list = random_arcs(7, trial % 3 == 0 ? 16 : 12, trial);
    if (trial % 3 == 0) list = without_cycles(list);
    if (trial % 4 == 1) list = with_indegree_weights(list);
    if (trial % 4 == 2) list.arcs.front().weight = 0;
    for (const Model model : kModels) {
      for (const std::uint32_t deadline : {0U, 1U, 2U, 3U, 4U, Question::kNoDeadline}) {
        const Enumeration worlds(list, model, deadline);
        Engine engine(list, {.model = model, .deadline = deadline});
        for (const NodeSet& seeds : {NodeSet{}, {0}, {1}, {3}, {2, 0}, {1, 4, 6}}) {
          EXPECT_NEAR(exact(engine, seeds), worlds.spread(seeds), kTolerance)
              << "trial " << trial << ", " << name_of(model) << ", deadline " << deadline;
        }
      }
    }
  }
}

TEST(Exact, ListenOnceIsACascadeThroughEars) {
  const Vector chances = {0.3, 0.9, 0.5, 1, 0, 0.7, 0.4, 0.6};
  Vector values(16, 0);
  std::fill_n(values.begin(), 8, 1);
  for (std::uint64_t trial = 0; trial < 6; ++trial) {
    const ArcList list = random_arcs(8, 22, trial);
    for (const std::uint32_t deadline : {1, 2, 3, 100}) {
      EXPECT_NEAR(
          exact(list, {.model = kListenOnce, .deadline = deadline, .listen_probabilities = chances},
                {0}),
          exact(with_ears(list, chances), {.deadline = 2 * deadline, .values = values}, {0}),
          kTolerance);
    }
  }
}

TEST(Exact, AHorizonIsACascadeThroughLayers) {
  for (std::uint64_t trial = 0; trial < 6; ++trial) {
    const ArcList list = random_arcs(4, 5, trial);
    for (const Model model : kModels) {
      const Enumeration worlds(in_layers(list, 4), model);
      for (const NodeSet& sites : {NodeSet{0}, {9, 1, 6}, {0, 4, 15}}) {
        EXPECT_NEAR(exact(list, {.model = model, .horizon = 4}, sites), worlds.spread(sites),
                    kTolerance);
      }
    }
  }
}

TEST(Exact, AgreesWithSimulationOnADenseGraphWithValues) {
  const ArcList list = random_arcs(10, 70, 1);
  for (const Model model : {kIc, kLt, kListenOnce}) {
    for (const std::uint32_t deadline : {3U, Question::kNoDeadline}) {
      Question question = {.model = model,
                           .deadline = deadline,
                           .values = some_values(10),
                           .active = {4},
                           .blocked = {6}};
      if (model == kListenOnce) question.listen_probabilities = {0.4};
      Engine engine(list, question);
      const SpreadEstimate estimate = engine.spread({1}, 100'000);
      EXPECT_NEAR(exact(engine, {1}), estimate.mean, kSigmas * estimate.std_error);
    }
  }
}

TEST(Exact, AnswersLargeGraphsWhoseReachIsSimple) {
  constexpr NodeId kNodes = 50'000;
  ArcList ring = chain(kNodes, 0.5);
  ring.arcs.push_back({kNodes - 1, 0, 0.5});
  for (const Model model : kModels) {
    EXPECT_NEAR(exact(ring, {.model = model}, {7}), 2, kTolerance);
    EXPECT_NEAR(exact(ring, {.model = model, .deadline = 3}, {7}), 1.875, kTolerance);
    EXPECT_EQ(exact(chain(kNodes, 1), {.model = model}, {0}), kNodes);
  }
  EXPECT_NEAR(exact(with_constant_weights(star(1000), 0.25), {}, {0}), 251, kTolerance);

  const ArcList list = random_arcs(300, 1500, 2);
  Engine acyclic(without_cycles(list), {.model = kLt});
  Engine two_steps(list, {.deadline = 2});
  Engine repeated(list, {.model = kLt, .horizon = 6});
  for (Engine* engine : {&acyclic, &two_steps, &repeated}) {
    const SpreadEstimate estimate = engine->spread({0, 5}, 20'000);
    EXPECT_NEAR(exact(*engine, {0, 5}), estimate.mean, kSigmas * estimate.std_error);
  }
}

TEST(Exact, RefusesWhatIsTooLarge) {
  for (const Question& question : {Question{}, {.model = kLt}, {.horizon = 5}}) {
    try {
      exact(random_arcs(300, 1500, 2), question, {0});
      ADD_FAILURE() << "no refusal";
    } catch (const InputError& error) {
      EXPECT_TRUE(std::string_view(error.what()).ends_with("use --method simulate"));
    }
  }
  EXPECT_THROW(exact(random_arcs(40, 1200, 2), {}, {0}), InputError);
}

}  // namespace
}  // namespace flashover::test
