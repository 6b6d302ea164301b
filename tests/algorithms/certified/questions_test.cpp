// The certified algorithm, and the ranking by spread, under every part of a question.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <thread>

#include "algorithms/certified/certified.hpp"
#include "engine/engine.hpp"
#include "support/enumeration.hpp"

namespace flashover::test {
namespace {

using testing::ElementsAre;
using testing::UnorderedElementsAre;

constexpr double kRounding = 1e-6;

// A tiny graph and a random combination of everything that can be asked of it.
struct Campaign {
  explicit Campaign(std::uint64_t seed) : random(seed) {
    question.model = std::array{kIc, kLt, Model::kListenOnce}[below(3)];
    question.horizon = below(4) == 0 ? 1 + below(3) : 0;
    list = question.horizon > 0 ? random_arcs(3, 4, seed) : random_arcs(6, 9, seed);
    if (question.horizon == 0 && below(3) == 0) question.deadline = below(3);
    if (question.model == Model::kListenOnce)
      question.listen_probabilities = amounts({0, 0.3, 0.7, 1});
    if (below(2) == 0) question.values = amounts({0, 0.1, 1, 30});
    if (below(2) == 0) question.costs = amounts({0, 0.4, 1, 2.5});
    if (below(3) == 0) question.active = {1};
    if (below(3) == 0) question.blocked = {2};
    if (below(3) == 0) question.candidates = {0, 1, list.nodes - 1};
  }

  std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(random() % bound); }

  std::vector<double> amounts(const std::vector<double>& choices) {
    std::vector<double> by_node(list.nodes);
    for (double& amount : by_node) amount = choices[below(choices.size())];
    return by_node;
  }

  double cost_of(const NodeSet& sites) const {
    double cost = 0;
    for (const NodeId site : sites)
      cost += question.costs.empty() ? 1 : question.costs[site % list.nodes];
    return cost;
  }

  // Every set of sites that may be picked.
  std::vector<NodeSet> choices() const {
    std::vector<NodeSet> sets = {{}};
    for (NodeId site = 0; site < list.nodes * std::max(question.horizon, 1U); ++site) {
      const NodeId node = site % list.nodes;
      if (std::ranges::count(question.active, site) + std::ranges::count(question.blocked, node) >
          0)
        continue;
      if (question.candidates && std::ranges::count(*question.candidates, node) == 0) continue;
      for (std::size_t i = 0, count = sets.size(); i < count; ++i) {
        sets.push_back(sets[i]);
        sets.back().push_back(site);
      }
    }
    return sets;
  }

  std::mt19937_64 random;
  ArcList list;
  Question question;
};

NodeSet sorted_nodes(const Selection& selection) {
  NodeSet nodes = nodes_of(selection.seeds);
  std::ranges::sort(nodes);
  return nodes;
}

// Node i reaches `sizes[i]` nodes for certain, itself included. The leaves come after.
ArcList stars(const std::vector<NodeId>& sizes) {
  ArcList list{static_cast<NodeId>(sizes.size()), {}};
  for (NodeId centre = 0; centre < sizes.size(); ++centre) {
    for (NodeId leaf = 1; leaf < sizes[centre]; ++leaf)
      list.arcs.push_back({centre, list.nodes++, 1});
  }
  return list;
}

Question with_costs(std::vector<double> costs, const ArcList& list) {
  costs.resize(list.nodes, 1000);
  return {.costs = costs};
}

TEST(Questions, TheCertificateHoldsForRandomCombinations) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Campaign campaign(seed);
    const double budget = std::array{1, 2, 3}[campaign.below(3)];
    const Enumeration exact(campaign.list, campaign.question);
    const std::vector<NodeSet> choices = campaign.choices();
    double optimum = 0;
    for (const NodeSet& set : choices) {
      if (campaign.cost_of(set) <= budget + kRounding)
        optimum = std::max(optimum, exact.spread(set));
    }

    const Selection selection = Engine(campaign.list, campaign.question)
                                    .select("certified", {.budget = budget, .rng_seed = seed});
    const NodeSet seeds = sorted_nodes(selection);
    const double reached = exact.spread(seeds);
    EXPECT_THAT(choices, testing::Contains(seeds));
    EXPECT_LE(campaign.cost_of(seeds), budget + kRounding);
    EXPECT_GE(reached, (1 - std::exp(-1.0)) * optimum - kRounding);
    if (!selection.certificate) {
      EXPECT_EQ(reached, optimum);
      continue;
    }
    EXPECT_LE(selection.certificate->lower, reached + kRounding);
    EXPECT_GE(selection.certificate->upper, optimum - kRounding);
    EXPECT_GE(selection.certificate->ratio(), campaign.question.costs.empty() ? 0.8 : 0.45);
  }
}

TEST(Questions, TheRankingBySpreadMatchesEnumeration) {
  constexpr std::uint64_t kSets = 40'000;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Campaign campaign(seed);
    campaign.question.costs.clear();
    const Enumeration exact(campaign.list, campaign.question);
    Engine engine(campaign.list, campaign.question);
    double total = 0;
    for (NodeId site = 0; site < engine.diffusion.sites().size(); ++site)
      total += engine.diffusion.value_of(site);
    const Selection ranking = rank_nodes(find_ranking("spread"), *engine.backend,
                                         {.k = 99, .samples = kSets}, engine.progress);
    EXPECT_EQ(std::size_t{1} << ranking.seeds.size(), campaign.choices().size());
    for (const auto& [site, score] : ranking.seeds) {
      EXPECT_NEAR(score, exact.spread({site}), kSigmas * total / 2 / std::sqrt(kSets)) << seed;
    }
  }
}

TEST(Questions, TheSeedsForAReachReachItAndAreFew) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const Campaign campaign(seed);
    const Enumeration exact(campaign.list, campaign.question);
    const std::vector<NodeSet> choices = campaign.choices();
    const double reach = 0.71 * exact.spread(choices.back());
    if (reach == 0) continue;
    double least_cost = campaign.cost_of(choices.back());
    for (const NodeSet& set : choices) {
      if (exact.spread(set) >= 1.01 * reach)
        least_cost = std::min(least_cost, campaign.cost_of(set));
    }
    const NodeSet seeds = sorted_nodes(
        Engine(campaign.list, campaign.question).select("certified", {.reach = reach}));
    EXPECT_THAT(choices, testing::Contains(seeds));
    EXPECT_GE(exact.spread(seeds), 0.99 * reach);
    EXPECT_LE(campaign.cost_of(seeds),
              2 * least_cost + kRounding);  // Greedy's factor, 1 + ln(1 / 0.29).
  }
}

TEST(Questions, AReachThatIsMetExactlyTakesNoFurtherSeed) {
  Engine engine(stars(std::vector<NodeId>(40, 5)));
  for (const NodeId count : {1, 8, 9, 40}) {
    const Selection selection = engine.select("certified", {.reach = 5.0 * count});
    EXPECT_EQ(selection.seeds.size(), count);
    EXPECT_GE(selection.certificate->upper, 5.0 * count);
  }
  EXPECT_THROW(engine.select("certified", {.reach = 201}), InputError);
}

TEST(Questions, ASmallReachIsNotBoughtDearly) {
  const ArcList list = stars({100, 4});
  const Selection selection =
      Engine(list, with_costs({10, 1}, list)).select("certified", {.reach = 4});
  EXPECT_THAT(nodes_of(selection.seeds), ElementsAre(1));
}

TEST(Questions, ADearSeedBeatsACheapOneThatReachesLess) {
  const ArcList list = stars({9, 2});
  const Selection selection =
      Engine(list, with_costs({10, 1}, list)).select("certified", {.budget = 10});
  EXPECT_THAT(nodes_of(selection.seeds), ElementsAre(0));
}

TEST(Questions, ABudgetThatCannotBeSpentDoesNotLoosenTheBound) {
  const ArcList list = stars({9, 8, 7});
  for (const std::vector<double>& costs :
       {std::vector{10.0, 10.0, 10.0}, {10.0, 10.1, std::sqrt(101)}}) {
    const Selection selection =
        Engine(list, with_costs(costs, list)).select("certified", {.budget = 19});
    EXPECT_GE(selection.certificate->upper, 9);
    EXPECT_GE(selection.certificate->ratio(), 0.9);
  }
}

TEST(Questions, ABlockedNodeOfHugeValueTakesNothingFromTheRest) {
  const Question question = {.values = {1, 1, 1e18}, .blocked = {2}};
  const Selection selection = Engine(chain(3, 0.5), question).select(1);
  EXPECT_THAT(nodes_of(selection.seeds), ElementsAre(0));
  EXPECT_NEAR(selection.seeds[0].gain, 1.5, 0.1);
}

TEST(Questions, DecimalCostsAddUpToTheirBudget) {
  const ArcList list = stars({3, 3});
  const Selection selection =
      Engine(list, with_costs({0.1, 0.2}, list)).select("certified", {.budget = 0.3});
  EXPECT_THAT(nodes_of(selection.seeds), ElementsAre(0, 1));
}

TEST(Questions, AnActiveNodeCountsAndIsNeverPicked) {
  const Selection selection = Engine(stars({900, 5, 3}), {.active = {0}}).select(1);
  EXPECT_THAT(nodes_of(selection.seeds), ElementsAre(1));
  EXPECT_NEAR(selection.seeds[0].gain, 5, 0.5);
  EXPECT_GE(selection.certificate->upper, 905);
  EXPECT_GE(selection.certificate->lower, 0.9 * 905);
}

TEST(Questions, CandidatesThatReachNoValueEndAtOnce) {
  const Question question = {.values = {1, 0, 0, 0}, .candidates = NodeSet{2, 3}};
  const Selection selection = Engine(chain(4, 0.5), question).select(1);
  EXPECT_EQ(selection.seeds.size(), 1);
  EXPECT_THAT(selection.notes, ElementsAre("no seeds can reach any value"));
}

// More nodes than a sample stores, and a ring whose sets are huge. Its members cost 5, but for one.
TEST(Questions, ABudgetBuysTheCheapWayIntoAGiantComponent) {
  std::vector<NodeId> sizes(3000, 2);
  sizes[10] = sizes[20] = 30;
  ArcList list = stars(sizes);
  const NodeId ring = list.nodes;
  for (NodeId i = 0; i < 4000; ++i) list.arcs.push_back({ring + i, ring + (i + 1) % 4000, 1});
  list.nodes += 4000;
  Question question = {.costs = std::vector<double>(list.nodes, 5)};
  question.costs[ring + 77] = 0.5;
  const Selection selection = Engine(list, question, 2).select("certified", {.budget = 11});
  EXPECT_THAT(nodes_of(selection.seeds), UnorderedElementsAre(ring + 77, 10, 20));
  EXPECT_GE(selection.certificate->upper, 4060);
  EXPECT_GE(selection.certificate->ratio(), 0.9);
}

TEST(Questions, ThreadsDoNotChangeTheResult) {
  const ArcList list = random_arcs(300, 1500, 8);
  Question question = {.active = {3}, .blocked = {5}};
  for (NodeId v = 0; v < list.nodes; ++v) {
    question.values.push_back(v % 7 * 0.1);
    question.costs.push_back(1 + v % 5 * 0.3);
  }
  EXPECT_EQ(Engine(list, question, 1).select("certified", {.budget = 9}),
            Engine(list, question, 3).select("certified", {.budget = 9}));
}

TEST(Questions, AStoppedRunHasSeedsAndACertificateThatHolds) {
  const ArcList list = random_arcs(7, 10, 11);
  const Enumeration exact(list, kIc);
  for (const std::uint64_t sets_first : {0, 1'000'000}) {
    Engine engine(list);
    const std::jthread canceller([&] {
      while (engine.progress.snapshot().total < sets_first) std::this_thread::yield();
      engine.progress.cancel();
    });
    const Selection selection = engine.select(2, 1, 0.99999);
    EXPECT_TRUE(selection.was_stopped);
    EXPECT_EQ(selection.seeds.size(), 2);
    EXPECT_LE(selection.certificate->lower, exact.spread(nodes_of(selection.seeds)));
    EXPECT_GE(selection.certificate->upper, exact.optimum(2));
    EXPECT_GE(selection.certificate->ratio(), sets_first > 0 ? 0.75 : 0.4);
  }
}

}  // namespace
}  // namespace flashover::test
