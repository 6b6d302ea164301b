// The exact outcome of any built-in model on a few nodes, by listing every course that a cascade
// can take. It works from the definitions, in floating point, and shares no code with the engine.
#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>
#include <vector>

#include "sampling/question.hpp"
#include "support/graphs.hpp"

namespace flashover::test {

class ExactProcess {
 public:
  ExactProcess(ArcList list, Question question, const NodeSet& seeds)
      : by_node(list.nodes), list_(std::move(list)), question_(std::move(question)) {
    std::map<std::uint32_t, Nodes> seeded;  // By step, from 0.
    for (const NodeSet& sites : {seeds, question_.active}) {
      for (const NodeId site : sites) seeded[site / list_.nodes] |= 1U << site % list_.nodes;
    }
    if (question_.horizon == 0) {
      go_on(0, seeded[0], 0, 1);
      return;
    }
    std::map<Nodes, double> layers = {{0, 1}};
    for (std::uint32_t step = 0; step < question_.horizon; ++step) {
      std::map<Nodes, double> next;
      for (const auto& [before, chance] : layers) {
        for (const auto& [won, share] : outcomes(0, before, 0)) {
          next[won | seeded[step]] += chance * share;
        }
      }
      layers = next;
      for (const auto& [active, chance] : layers) count(active, step, chance);
    }
  }

  double spread = 0;
  std::vector<double> by_node;  // The expected number of activations.
  std::map<std::uint32_t, double> by_step;

 private:
  using Nodes = std::uint32_t;  // A bit for each.

  // The chance that `v` adopts, were `active` all who ever tried.
  double adoption(NodeId v, Nodes active) const {
    if (std::ranges::count(question_.blocked, v) > 0) return 0;
    double weight = 0;
    double all_fail = 1;
    int attempts = 0;
    for (const Arc& arc : list_.arcs) {
      if (arc.target != v || (active >> arc.source & 1) == 0) continue;
      weight += arc.weight;
      all_fail *= 1 - (question_.model == Model::kDecreasing
                           ? question_.probability * std::pow(question_.decay, attempts)
                           : arc.weight);
      ++attempts;
    }
    if (attempts == 0) return 0;
    if (question_.model == Model::kLinearThreshold) return weight;
    if (question_.model == Model::kListenOnce) return question_.listen_probabilities[v];
    if (question_.model != Model::kThreshold) return 1 - all_fail;
    if (question_.fixed_threshold) return weight >= *question_.fixed_threshold ? 1 : 0;
    return std::pow(weight, question_.exponent);
  }

  // Whom `active` may win over outside `excluded`, given that `tried` has failed.
  std::vector<std::pair<Nodes, double>> outcomes(Nodes tried, Nodes active, Nodes excluded) const {
    std::vector<std::pair<Nodes, double>> found = {{0, 1}};
    for (NodeId v = 0; v < list_.nodes; ++v) {
      if ((excluded >> v & 1) != 0) continue;
      const double chance = (adoption(v, active) - adoption(v, tried)) / (1 - adoption(v, tried));
      std::vector<std::pair<Nodes, double>> split;
      for (const auto& [won, share] : found) {
        if (chance > 0) split.emplace_back(won | 1U << v, share * chance);
        if (chance < 1) split.emplace_back(won, share * (1 - chance));
      }
      found = split;
    }
    return found;
  }

  void go_on(Nodes before, Nodes active, std::uint32_t step, double chance) {
    count(active & ~before, step, chance);
    if (active == before || step == question_.deadline) return;
    for (const auto& [won, share] : outcomes(before, active, active)) {
      go_on(active, active | won, step + 1, chance * share);
    }
  }

  void count(Nodes nodes, std::uint32_t step, double chance) {
    for (NodeId v = 0; v < list_.nodes; ++v) {
      if ((nodes >> v & 1) == 0) continue;
      const double value = question_.values.empty() ? 1 : question_.values[v];
      by_node[v] += chance;
      by_step[step] += chance * value;
      spread += chance * value;
    }
  }

  ArcList list_;
  Question question_;
};

}  // namespace flashover::test
