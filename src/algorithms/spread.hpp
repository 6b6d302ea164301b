// The expected spread of seed sets, by Monte-Carlo simulation (Kempe, Kleinberg and Tardos, 2003).
#pragma once

#include <span>
#include <vector>

#include "backend/backend.hpp"
#include "flashover/estimates.hpp"

namespace flashover {

// Fewer runs would too often miss the rare large cascades, and with them the need for more runs.
inline constexpr std::uint64_t kLeastRuns = 256;

SpreadEstimate summarise(const CascadeTally& tally, const NodeValues& values);

// Scores every set, with the active nodes, on the same worlds: the first `runs` of `rng_seed`.
std::vector<SpreadEstimate> estimate_spreads(Backend& backend, std::span<const NodeSet> seed_sets,
                                             std::uint64_t runs, std::uint64_t rng_seed,
                                             Progress& progress);

// Uses the same worlds, as many as bring margin() within `relative_margin` of the mean.
SpreadEstimate estimate_spread_within(Backend& backend, const NodeSet& seeds,
                                      double relative_margin, std::uint64_t rng_seed,
                                      Progress& progress);

}  // namespace flashover
