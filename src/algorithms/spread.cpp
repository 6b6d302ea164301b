#include "algorithms/spread.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace flashover {
namespace {

SpreadEstimate summarise_units(const CascadeTally& tally) {
  const auto runs = static_cast<double>(tally.runs);
  const double mean = static_cast<double>(tally.sum) / runs;
  if (tally.runs < 2) return {mean, std::numeric_limits<double>::quiet_NaN(), tally.runs};

  // Centring on the whole part of the mean, in integers, avoids cancellation.
  const __uint128_t whole = tally.sum / tally.runs;
  const __uint128_t rest = tally.sum % tally.runs;
  const __uint128_t centred = tally.sum_of_squares - whole * (tally.sum + rest);
  const double squares =
      static_cast<double>(centred) - static_cast<double>(rest) * (static_cast<double>(rest) / runs);
  return {mean, std::sqrt(squares / (runs - 1) / runs), tally.runs};
}

}  // namespace

SpreadEstimate summarise(const CascadeTally& tally, const NodeValues& values) {
  const SpreadEstimate units = summarise_units(tally);
  return {units.mean * values.unit(), units.std_error * values.unit(), units.runs};
}

std::vector<SpreadEstimate> estimate_spreads(Backend& backend, std::span<const NodeSet> seed_sets,
                                             std::uint64_t runs, std::uint64_t rng_seed,
                                             Progress& progress) {
  progress.begin("simulating", runs * seed_sets.size());
  const Diffusion& diffusion = backend.diffusion();
  std::vector<NodeSet> starts;
  for (const NodeSet& seeds : seed_sets) starts.push_back(diffusion.starting_set(seeds));
  std::vector<SpreadEstimate> estimates;
  for (const CascadeTally& tally : backend.cascades(starts, {rng_seed}, {0, runs}, progress)) {
    estimates.push_back(summarise(tally, diffusion.values()));
  }
  return estimates;
}

SpreadEstimate estimate_spread_within(Backend& backend, const NodeSet& seeds,
                                      double relative_margin, std::uint64_t rng_seed,
                                      Progress& progress) {
  const NodeSet start = backend.diffusion().starting_set(seeds);
  CascadeTally tally;
  for (SampleRange range{0, kLeastRuns};;) {
    progress.begin("simulating", range.size());
    tally += backend.cascades({&start, 1}, {rng_seed}, range, progress).front();
    const SpreadEstimate estimate = summarise(tally, backend.diffusion().values());
    if (estimate.margin() <= relative_margin * estimate.mean) return estimate;
    const double excess = estimate.margin() / (relative_margin * estimate.mean);
    const double growth = std::min(1.1 * excess * excess, 16.0);
    range = {range.end, static_cast<std::uint64_t>(static_cast<double>(range.end) * growth)};
  }
}

}  // namespace flashover
