// The certified algorithm's parts, for select_certified() and for the search for a reach.
#pragma once

#include "algorithms/certified/allowance.hpp"

namespace flashover {

// What a search for a reach asks beyond the options.
struct Errand {
  // To certify in place of `options.certify`, which still says how good the seeds must be.
  std::optional<double> ratio = {};
  // The result and its certificate are for these. They must owe nothing to the samples of
  // `options.rng_seed`.
  const std::vector<Seed>* given = nullptr;
};

// Near-optimal seeds within `allowance`, with a certificate. Falls short of `options.certify`, with
// a note, where more samples would not help or not fit. If `progress` is cancelled, it is resumed,
// and the result is the best so far.
Selection search_certified(Backend& backend, const Allowance& allowance,
                           const AlgorithmOptions& options, Progress& progress,
                           const Errand& errand = {});

// The fewest or cheapest seeds that reach `options.reach`, with the certificate for their cost.
Selection search_reach(Backend& backend, const AlgorithmOptions& options, Progress& progress);

}  // namespace flashover
