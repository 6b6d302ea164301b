// The caller's own models, against the enumeration of the built-in ones that they can spell.
#include "sampling/custom_rule.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "engine/engine.hpp"
#include "support/enumeration.hpp"

namespace flashover::test {
namespace {

constexpr std::uint64_t kRuns = 20'000;

double weight_of(const ArcList& list, NodeId source, NodeId target) {
  for (const Arc& arc : list.arcs) {
    if (arc.source == source && arc.target == target) return arc.weight;
  }
  return 0;
}

ThresholdFunction summed_weights(const ArcList& list, double exponent = 1) {
  return [&list, exponent](NodeId node, Neighbours active) {
    double sum = 0;
    for (const NodeId source : active) sum += weight_of(list, source, node);
    return std::pow(sum, exponent);
  };
}

SpreadEstimate simulate(const ArcList& list, std::shared_ptr<const CustomRule> rule,
                        Question question = {}) {
  question.model = Model::kCustom;
  question.rule = std::move(rule);
  return Engine(list, question, 2).spread({0, 2}, kRuns);
}

TEST(CustomRule, EveryFormGivesTheSpreadOfTheModelThatItSpells) {
  const ArcList list = random_arcs(4, 6, 5);
  const ThresholdFunction linear = summed_weights(list);
  const CascadeFunction independent = [&](NodeId node, NodeId source, Neighbours /*failed*/) {
    return weight_of(list, source, node);
  };
  const TriggeringSampler coins = [&](NodeId node, NodeDraws& draws) {
    NodeSet triggers;
    for (NodeId source = 0; source < list.nodes; ++source) {
      if (draws.next() < weight_of(list, source, node)) triggers.push_back(source);
    }
    return triggers;
  };
  const std::vector<std::pair<Model, std::shared_ptr<const CustomRule>>> rules = {
      {kLt, threshold_rule(linear, true)},
      {kLt, cascade_rule(as_cascade_function(linear), true)},
      {kIc, cascade_rule(independent, true)},
      {kIc, threshold_rule(as_threshold_function(independent), true)},
      {kIc, triggering_rule(coins)}};
  for (const auto& [model, rule] : rules) {
    for (const Question& question :
         std::vector<Question>{{model}, {model, 1}, {.model = model, .horizon = 3}}) {
      const Enumeration exact(list, question);
      EXPECT_NEAR(simulate(list, rule, question).mean, exact.spread({0, 2}),
                  kSigmas * std::sqrt(exact.variance({0, 2}) / kRuns));
    }
  }
}

// The whole distribution of sizes is pinned down by more than its mean.
TEST(CustomRule, ThresholdAndCascadeFormsAgreeInDistribution) {
  const ArcList list = random_arcs(7, 20, 9);
  const ThresholdFunction convex = summed_weights(list, 2);
  const auto by_thresholds = threshold_rule(convex, false);
  const auto by_attempts = cascade_rule(as_cascade_function(convex), false);
  for (NodeId v = 0; v < list.nodes; ++v) {
    Question only_v{.values = std::vector<double>(list.nodes)};
    only_v.values[v] = 1;
    const SpreadEstimate a = simulate(list, by_thresholds, only_v);
    const SpreadEstimate b = simulate(list, by_attempts, only_v);
    EXPECT_NEAR(a.mean, b.mean, kSigmas * (a.std_error + b.std_error)) << v;
  }
  const double a = simulate(list, by_thresholds).std_error;
  EXPECT_NEAR(simulate(list, by_attempts).std_error, a, 0.05 * a);
}

TEST(CustomRule, AFunctionThatGivesNoChanceIsRefused) {
  const auto rule = threshold_rule([](NodeId, Neighbours) { return 1.5; }, true);
  EXPECT_THROW(simulate(chain(4, 1), rule), UsageError);
}

}  // namespace
}  // namespace flashover::test
