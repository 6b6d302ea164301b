// Weight schemes: from the ties of a multigraph to the integer weights of a Graph.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "graph/graph.hpp"
#include "graph/multigraph.hpp"

namespace flashover {

// The numbers are stored in .flo files.
enum class WeightScheme : std::uint8_t {
  kAuto = 0,
  kFile = 1,
  kIndegree = 2,
  kConstant = 3,
  kTrivalency = 4,
  kRandom = 5,
};

// The one of IC and LT whose rules for merging and bounding weights `model` follows.
inline Model weighing_model(Model model) {
  const bool adds_weights = model == Model::kLinearThreshold || model == Model::kThreshold;
  return adds_weights ? Model::kLinearThreshold : Model::kIndependentCascade;
}

struct WeightRule {
  WeightScheme scheme = WeightScheme::kAuto;
  double constant = 0;
  std::uint64_t seed = 0;
  bool simple = false;  // Parallel edges count once.
  Model model = Model::kIndependentCascade;

  // Reads the scheme as `--weights` spells it, or throws UsageError.
  static WeightRule parse(std::string_view text);
  std::string name() const;

  bool uses_values() const { return scheme <= WeightScheme::kIndegree; }
  bool uses_seed() const { return scheme >= WeightScheme::kTrivalency; }
  bool is_normalised() const {
    return scheme == WeightScheme::kIndegree || scheme == WeightScheme::kRandom;
  }
  bool bounds_in_weights() const { return is_normalised() || model == Model::kLinearThreshold; }
  bool gives_same_weights_as(const WeightRule& other) const;
};

// Rounds down, so that weights which sum to 1 never sum to more.
inline Probability to_probability(double weight) {
  return static_cast<Probability>(weight * kCertain);
}

// The number with the fewest decimals that gives `weight`: 0.1, not 0.0999999996.
double shortest_probability(Probability weight);

// What kAuto comes to.
WeightScheme automatic_scheme(const Multigraph& ties);

struct WeightedGraph {
  Graph graph;
  NodeId rescaled_nodes;  // Those whose in-weights exceeded 1 by the file's rounding.
};

// `rule.scheme` is not kAuto. Values must not be negative if it uses them, and under kFile they
// must be present and at most 1. Throws InputError for in-weights above 1 under LT.
WeightedGraph assign_weights(const Multigraph& ties, const WeightRule& rule, int threads,
                             Progress& progress);

}  // namespace flashover
