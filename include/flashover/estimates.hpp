// What simulation tells of a seed set. A cascade's size counts its seeds, and is in value where
// nodes have values.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "flashover/types.hpp"

namespace flashover {

struct SpreadEstimate {
  double mean = 0;
  double std_error = 0;    // NaN after a single run.
  std::uint64_t runs = 0;  // 0 for a formula.

  // Half the width of the 95% interval, by the normal approximation.
  double margin() const { return 1.959963984540054 * std_error; }
};

struct ListScore {
  // Entry i is for the active nodes and the first i seeds, so there is one more than seeds.
  std::vector<SpreadEstimate> prefixes;

  // This list's spread less the best one's, world by world. Its mean is never above 0. For lists of
  // the same seeds, the mean and (after two runs or more) its error are exactly 0.
  SpreadEstimate difference;

  const SpreadEstimate& spread() const { return prefixes.back(); }
};

// The runs whose size is in [low, high).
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

struct Activation {
  NodeId site;
  std::optional<NodeId> by;  // None for a seed or a site that was active from the start.
  std::uint32_t step;        // Seeds are at 0. Under a horizon, it is the site's own step.
  NodeId seed;               // Where the chain of `by` ends.

  bool operator==(const Activation&) const = default;
};

}  // namespace flashover
