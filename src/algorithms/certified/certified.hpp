// The certified algorithm's parts, for select_certified() and for the search for a reach.
#pragma once

#include "algorithms/certified/allowance.hpp"

namespace flashover {

// Near-optimal seeds within `allowance`, with a certificate. Falls short of `options.certify`, with
// a note, where more samples would not help or not fit. If `progress` is cancelled, it is resumed,
// and the result is the best so far. With `given` seeds, which must owe nothing to the samples of
// `options.rng_seed`, the result and its certificate are for those.
Selection search_certified(Backend& backend, const Allowance& allowance,
                           const AlgorithmOptions& options, Progress& progress,
                           const std::vector<Seed>* given = nullptr);

// The fewest or cheapest seeds that reach `options.reach`, with the certificate for their cost.
Selection search_reach(Backend& backend, const AlgorithmOptions& options, Progress& progress);

}  // namespace flashover
