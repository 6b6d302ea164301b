#include "algorithms/certified/validation.hpp"

#include <algorithm>

#include "algorithms/certified/confidence.hpp"
#include "algorithms/spread.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kMostActivations = std::uint64_t{1} << 34;
constexpr double kLeastSets = 1024;
constexpr double kMostSets = 0x1p32;

}  // namespace

// Compares the nodes that each way would visit, per unit of the bound's exponent.
bool Validator::would_simulate(const GreedyCover& cover) const {
  const Graph& graph = backend_.diffusion().graph();
  const double error = 2 * least_error_;
  const double relative_variance = 1 / static_cast<double>(cover.seeds.size());  // A guess.
  const double runs = 1 / error + 2 * relative_variance / (error * error);
  const double node_cost = 0.5 + static_cast<double>(graph.arc_count()) / graph.node_count() / 30;
  const double chance = std::min(cover.total / backend_.diffusion().reverse().sampled_nodes(), 1.0);
  const double sets = Trials::count_for(error * chance, chance, 1);
  return runs * cover.total * node_cost < sets * cover.mean_set_size / 2;
}

double Validator::lower_bound(const GreedyCover& cover, double expected, double goal,
                              Progress& progress) {
  const NodeSet seeds = nodes_of(cover.seeds);
  const auto seeds_alone = static_cast<double>(seeds.size());
  if (seeds_alone >= goal) return seeds_alone;
  const double lower = would_simulate(cover) ? by_simulation(seeds, goal, progress)
                                             : by_reverse_sets(seeds, expected, goal, progress);
  ++samples_drawn_;
  return std::max(lower, seeds_alone);
}

Stream Validator::first_pass() const {
  return first_pass_of(samples_drawn_, rng_seed_, Stream::Purpose::kValidation);
}

double Validator::by_simulation(const NodeSet& seeds, double goal, Progress& progress) {
  progress.begin("validating");
  CascadeTally tally;
  for (SampleRange range{0, kLeastRuns};; range = {range.end, range.end + range.end / 4}) {
    tally += backend_.cascades({&seeds, 1}, first_pass(), range, progress).front();
    const double lower = least_mean(tally, risk_ * share_of_risk(samples_drawn_));
    const double mean = static_cast<double>(tally.sum) / static_cast<double>(tally.runs);
    if (lower >= std::min(goal, (1 - least_error_) * mean) || tally.sum > kMostActivations)
      return lower;
  }
}

double Validator::by_reverse_sets(const NodeSet& seeds, double expected, double goal,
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

  std::uint64_t size = sets_needed(expected, SampleSchedule(samples_drawn_, 1, risk_).exponent(1));
  const SampleSchedule schedule(samples_drawn_, size, risk_);
  Stream stream = first_pass();
  for (std::uint64_t drawn = 0, hits = 0;; ++stream.round) {
    const std::uint64_t more = size - drawn;
    progress.begin("validating", more);
    hits += backend_.count_hits(seeds, {stream, more}, {0, more}, progress);
    drawn = size;

    const Trials trials{static_cast<double>(drawn), schedule.exponent(drawn)};
    const double share = static_cast<double>(hits) / trials.count;
    const double lower = unsampled + mass * trials.least_chance(share);
    const std::uint64_t needed = sets_needed(unsampled + mass * share, trials.exponent);
    if (lower >= goal || needed <= drawn) return lower;
    // The estimate is noisy, so the sample grows by half at most before the next look.
    size = schedule.size_for(std::min(needed, drawn + drawn / 2));
  }
}

}  // namespace flashover
