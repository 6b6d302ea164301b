#include "algorithms/spread.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace flashover {
namespace {

// Fewer runs would too often miss the rare large cascades, and with them the need for more runs.
constexpr std::uint64_t kLeastRuns = 256;

SpreadEstimate summarise(const CascadeTally& tally) {
  const auto runs = static_cast<double>(tally.runs);
  const double mean = static_cast<double>(tally.sum) / runs;
  if (tally.runs < 2) return {mean, std::numeric_limits<double>::quiet_NaN(), tally.runs};

  // Centring on the whole part of the mean, in integers, avoids cancellation.
  const std::uint64_t whole = tally.sum / tally.runs;
  const std::uint64_t rest = tally.sum % tally.runs;
  const __uint128_t centred = tally.sum_of_squares - __uint128_t{whole} * (tally.sum + rest);
  const double squares =
      static_cast<double>(centred) - static_cast<double>(rest) * (static_cast<double>(rest) / runs);
  return {mean, std::sqrt(squares / (runs - 1) / runs), tally.runs};
}

}  // namespace

std::vector<SpreadEstimate> estimate_spreads(Backend& backend, std::span<const NodeSet> seed_sets,
                                             std::uint64_t runs, std::uint64_t rng_seed,
                                             Progress& progress) {
  progress.begin("simulating", runs * seed_sets.size());
  const auto tallies = backend.cascades(seed_sets, {rng_seed}, {0, runs}, progress);
  std::vector<SpreadEstimate> estimates(tallies.size());
  std::transform(tallies.begin(), tallies.end(), estimates.begin(), summarise);
  return estimates;
}

SpreadEstimate estimate_spread_within(Backend& backend, const NodeSet& seeds,
                                      double relative_margin, std::uint64_t rng_seed,
                                      Progress& progress) {
  CascadeTally tally;
  for (SampleRange range{0, kLeastRuns};;) {
    progress.begin("simulating", range.size());
    tally += backend.cascades({&seeds, 1}, {rng_seed}, range, progress).front();
    const SpreadEstimate estimate = summarise(tally);
    if (estimate.margin() <= relative_margin * estimate.mean) return estimate;
    const double excess = estimate.margin() / (relative_margin * estimate.mean);
    const double growth = std::min(1.1 * excess * excess, 16.0);
    range = {range.end, static_cast<std::uint64_t>(static_cast<double>(range.end) * growth)};
  }
}

}  // namespace flashover
