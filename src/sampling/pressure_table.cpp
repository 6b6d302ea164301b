#include "sampling/pressure_table.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "flashover/error.hpp"
#include "support/portable_log.hpp"

namespace flashover {
namespace {

// For a base in (0, 1]. Unlike std::pow, it gives the same bits everywhere.
double portable_power(double base, double exponent) {
  const double logarithm = std::max(exponent * portable_log(base), -64.0);
  const double doublings = std::round(logarithm / std::numbers::ln2);
  const double rest = logarithm - doublings * std::numbers::ln2;
  double series = 1;
  for (int term = 14; term >= 1; --term) series = 1 + series * rest / term;
  return std::ldexp(series, static_cast<int>(doublings));
}

// Asks `chance_at` for each knot in turn, up to the first one above `most`.
template <class ChanceAt>
std::vector<Probability> tabulate(std::uint64_t most, ChanceAt chance_at) {
  std::vector<Probability> chances = {0};
  for (std::uint64_t pressure = 0, spacing = 1; pressure <= most;) {
    pressure += spacing;
    if (pressure == 2 * spacing << PressureRule::kKnotBits) spacing *= 2;
    const auto chance = static_cast<Probability>(std::llround(chance_at(pressure) * kCertain));
    chances.push_back(std::clamp(chance, chances.back(), kCertain));
  }
  return chances;
}

NodeId largest_indegree(const Graph& graph) {
  NodeId most = 0;
  for (NodeId v = 0; v < graph.node_count(); ++v) most = std::max(most, graph.in().degree(v));
  return most;
}

// Rounding lifts a pressure by up to one unit for each in-arc.
std::vector<Probability> threshold_chances(double exponent, const Graph& graph) {
  return tabulate(std::uint64_t{kCertain} + largest_indegree(graph), [&](std::uint64_t weight) {
    return portable_power(std::min(static_cast<double>(weight) / kCertain, 1.0), exponent);
  });
}

// The chance that one of the first attempts succeeds.
std::vector<Probability> decreasing_chances(const Question& question, const Graph& graph) {
  std::uint64_t made = 0;
  double all_fail = 1;
  double next_succeeds = question.probability;
  return tabulate(largest_indegree(graph), [&](std::uint64_t attempts) {
    for (; made < attempts; ++made) {
      all_fail *= 1 - next_succeeds;
      next_succeeds *= question.decay;
    }
    return 1 - all_fail;
  });
}

}  // namespace

PressureTable::PressureTable(const Diffusion& diffusion) {
  const Question& question = diffusion.question();
  if (question.has_live_arcs()) return;
  if (question.model == Model::kCustom) {
    throw Error("this operation simulates the built-in models only, and not a custom rule");
  }
  if (question.model == Model::kDecreasing) {
    counts_attempts_ = true;
    chances_ = decreasing_chances(question, diffusion.graph());
  } else if (question.fixed_threshold) {
    fixed_threshold_ = std::max(static_cast<Probability>(*question.fixed_threshold * kCertain), 1U);
  } else {
    chances_ = threshold_chances(question.exponent, diffusion.graph());
  }
}

}  // namespace flashover
