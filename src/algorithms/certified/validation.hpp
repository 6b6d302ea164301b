// The lower side of a certificate: what given seeds reach at least, from fresh samples.
//
// Reverse sets serve where the seeds reach much of the graph. Where they reach little, few sets
// meet them, and forward simulation is far cheaper.
#pragma once

#include "algorithms/certified/coverage_sample.hpp"

namespace flashover {

class Validator {
 public:
  // `risk` is for all the bounds that it gives, together. It stops sampling once a bound is within
  // the share `least_error` of its estimate.
  Validator(Backend& backend, std::uint64_t rng_seed, double risk, double least_error)
      : backend_(backend), rng_seed_(rng_seed), risk_(risk), least_error_(least_error) {}

  bool would_simulate(const GreedyCover& cover) const;

  // For when simulation has no room for its tables.
  void avoid_simulation() { avoids_simulation_ = true; }

  // Samples until it proves `goal` for `seeds`, or cannot. `cover` and `expected` only size the
  // work.
  double lower_bound(const NodeSet& seeds, const GreedyCover& cover, double expected, double goal,
                     Progress& progress);

  // What a moment of simulation proves; or the seeds' own value, if it does not fit in memory.
  double quick_lower_bound(const NodeSet& seeds, Progress& progress);

 private:
  double value_of(const NodeSet& sites) const;
  double nodes_in(double value) const;
  double by_simulation(const NodeSet& seeds, double goal, std::uint64_t first_runs,
                       double most_activations, Progress& progress);
  double by_reverse_sets(const NodeSet& seeds, double expected, double goal, Progress& progress);

  Backend& backend_;
  std::uint64_t rng_seed_;
  double risk_;
  double least_error_;
  std::uint32_t samples_drawn_ = 0;
  bool avoids_simulation_ = false;
};

}  // namespace flashover
