// Scores ordered lists of seeds on the same worlds, so that the noise which they share cancels in
// their differences.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "algorithms/spread.hpp"

namespace flashover {

struct ListScores {
  std::vector<ListScore> lists;
  std::size_t best = 0;  // The first list of the largest spread.
  std::uint64_t runs = 0;
};

// The worlds are those of estimate_spreads(). Without `runs`, which must be above 0, there are as
// many as bring the 95% interval of each whole list within 1%. Memory does not grow with the runs.
ListScores compare_seed_lists(Backend& backend, std::span<const NodeSet> lists,
                              std::optional<std::uint64_t> runs, std::uint64_t rng_seed,
                              Progress& progress);

}  // namespace flashover
