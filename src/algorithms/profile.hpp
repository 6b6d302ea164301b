// What the cascades of one seed set look like: whom they reach, when, and how much they vary.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "algorithms/spread.hpp"

namespace flashover {

// The runs whose size is in [low, high). A cascade's size is its value, as for the spread.
struct SizeBin {
  double low;
  double high;
  std::uint64_t runs;
};

struct CascadeProfile {
  SpreadEstimate spread;

  // By node: the chance that it becomes active. Under a horizon, the mean over the steps.
  std::vector<double> activation_probabilities;

  // The mean value that becomes active at `first_step` and each step after it, up to the last step
  // at which any did. They sum to the spread.
  std::vector<double> step_means;
  std::uint32_t first_step = 0;  // The seeds' step. Under a horizon it is 1.

  // Entry p is the least size that p% of the runs do not exceed; entry 0 is the least of all.
  std::array<double, 101> percentiles = {};

  // At most 41 adjoining bins of one round width, which is whole if all sizes are.
  std::vector<SizeBin> histogram;
};

// Simulates `seeds`, with the active nodes, on the worlds of estimate_spreads(). `runs` must be
// above 0. Percentiles are exact unless there are more than 2^20 distinct sizes; then the sizes
// are rounded down until there are not.
CascadeProfile profile_cascades(Backend& backend, const NodeSet& seeds, std::uint64_t runs,
                                std::uint64_t rng_seed, Progress& progress);

}  // namespace flashover
