// Scores ordered lists of seeds on the same worlds, so that the noise which they share cancels in
// their differences.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "algorithms/spread.hpp"

namespace flashover {

struct ListScore {
  // Entry i is for the active nodes and the first i seeds, so there is one more than seeds.
  std::vector<SpreadEstimate> prefixes;

  // This list's spread less the best one's, world by world. Its mean is never above 0. For lists of
  // the same seeds, the mean and (after two runs or more) its error are exactly 0.
  SpreadEstimate difference;

  const SpreadEstimate& spread() const { return prefixes.back(); }
};

struct Comparison {
  std::vector<ListScore> lists;
  std::size_t best = 0;  // The first list of the largest spread.
  std::uint64_t runs = 0;
};

// The worlds are those of estimate_spreads(). Without `runs`, which must be above 0, there are as
// many as bring the 95% interval of each whole list within 1%. Memory does not grow with the runs.
Comparison compare_seed_lists(Backend& backend, std::span<const NodeSet> lists,
                              std::optional<std::uint64_t> runs, std::uint64_t rng_seed,
                              Progress& progress);

}  // namespace flashover
