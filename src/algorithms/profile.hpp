// What the cascades of one seed set look like: whom they reach, when, and how much they vary.
#pragma once

#include <cstdint>

#include "algorithms/spread.hpp"

namespace flashover {

// Simulates `seeds`, with the active nodes, on the worlds of estimate_spreads(). `runs` must be
// above 0. Percentiles are exact unless there are more than 2^20 distinct sizes; then the sizes
// are rounded down until there are not.
CascadeProfile profile_cascades(Backend& backend, const NodeSet& seeds, std::uint64_t runs,
                                std::uint64_t rng_seed, Progress& progress);

}  // namespace flashover
