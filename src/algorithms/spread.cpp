#include "algorithms/spread.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "algorithms/simulate_until.hpp"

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
  const Diffusion& diffusion = backend.diffusion();
  const auto runs_wanted = [&](const CascadeTally& tally) {
    const SpreadEstimate estimate = summarise(tally, diffusion.values());
    if (estimate.margin() <= relative_margin * estimate.mean) return tally.runs;
    const double excess = estimate.margin() / (relative_margin * estimate.mean);
    const double growth = std::min(1.1 * excess * excess, 16.0);
    const auto runs = static_cast<std::uint64_t>(static_cast<double>(tally.runs) * growth);
    progress.begin("simulating", runs - tally.runs);
    return runs;
  };
  progress.begin("simulating", kLeastRuns);
  return summarise(
      simulate_until(backend, diffusion.starting_set(seeds), {rng_seed}, progress, runs_wanted),
      diffusion.values());
}

}  // namespace flashover
