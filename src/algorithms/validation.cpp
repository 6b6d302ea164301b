#include "algorithms/validation.hpp"

#include <algorithm>

#include "algorithms/confidence.hpp"

namespace flashover {
namespace {

constexpr double kLeastSets = 1024;
constexpr double kMostSets = 0x1p32;

}  // namespace

double Validator::lower_bound(const NodeSet& seeds, double expected, double goal,
                              Progress& progress) {
  const ReverseTables& tables = backend_.diffusion().reverse();
  const double mass = tables.sampled_nodes();
  double unsampled = 0;
  for (const NodeId v : seeds) unsampled += 1 - static_cast<double>(tables.mass(v)) / kCertain;

  const auto sets_needed = [&](double spread, double exponent) {
    const double error = std::max(spread - goal, least_error_ * spread) / mass;
    const double chance = std::clamp((spread - unsampled) / mass - error, 0.0, 1.0);
    const double sets = Trials::count_for(error, chance, exponent);
    return static_cast<std::uint64_t>(std::clamp(sets, kLeastSets, kMostSets));
  };

  const std::uint32_t number = samples_drawn_++;
  std::uint64_t size = sets_needed(expected, SampleSchedule(number, 1, risk_).exponent(1));
  const SampleSchedule schedule(number, size, risk_);
  Stream stream = first_pass_of(number, rng_seed_, Stream::Purpose::kValidation);
  for (std::uint64_t drawn = 0, hits = 0;; ++stream.round) {
    const std::uint64_t more = size - drawn;
    progress.begin("validating", more);
    hits += backend_.count_hits(seeds, {stream, more}, {0, more}, progress);
    drawn = size;

    const Trials trials{static_cast<double>(drawn), schedule.exponent(drawn)};
    const double share = static_cast<double>(hits) / trials.count;
    const double lower = unsampled + mass * trials.least_chance(share);
    const std::uint64_t needed = sets_needed(unsampled + mass * share, trials.exponent);
    if (lower >= goal || needed <= drawn) return std::max(lower, static_cast<double>(seeds.size()));
    // The estimate is noisy, so the sample grows by half at most before the next look.
    size = schedule.size_for(std::min(needed, drawn + drawn / 2));
  }
}

}  // namespace flashover
