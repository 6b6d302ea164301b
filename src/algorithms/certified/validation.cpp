#include "algorithms/certified/validation.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "algorithms/certified/confidence.hpp"
#include "algorithms/simulate_until.hpp"
#include "support/portable_log.hpp"
#include "support/shortage.hpp"

namespace flashover {
namespace {

constexpr double kMostActivations = 0x1p34;
constexpr double kQuickActivations = 0x1p22;
constexpr std::uint64_t kFewestRuns = 32;
constexpr double kLeastSets = 1024;
constexpr double kMostFreshSets = 0x1p32;

// How many cascades like those of `tally` would prove `goal`: a few more, since large ones run in
// batches and a short batch is dear. The mean is noisy, so they grow threefold at most.
std::uint64_t runs_to_prove(double goal, const CascadeTally& tally, double risk) {
  constexpr std::uint64_t kParts = 16;
  const auto grown = [&](std::uint64_t parts) {
    return CascadeTally{tally.runs * parts / kParts, tally.sum * parts / kParts,
                        tally.sum_of_squares / kParts * parts};
  };
  std::uint64_t parts = kParts + 1;
  while (parts < 3 * kParts && least_mean(grown(parts), risk) < goal) ++parts;
  return grown(parts + 1).runs;
}

}  // namespace

// Compares the nodes that each way would visit, per unit of the bound's exponent.
bool Validator::would_simulate(const GreedyCover& cover) const {
  if (avoids_simulation_) return false;
  // Its sets could not stop at shadows, and cascades through a giant component vary little.
  if (cover.has_sentinels) return true;
  const Graph& graph = backend_.diffusion().graph();
  const double error = 2 * least_error_;
  const double relative_variance =
      1 / static_cast<double>(std::max<std::size_t>(cover.seeds.size(), 1));  // A guess.
  const double runs = 1 / error + 2 * relative_variance / (error * error);
  const double node_cost = 0.5 + static_cast<double>(graph.arc_count()) / graph.node_count() / 30;
  const double chance = std::min(cover.total / backend_.diffusion().reverse().sampled_value(), 1.0);
  const double sets = Trials::count_for(error * chance, chance, 1);
  return runs * nodes_in(cover.total) * node_cost < sets * cover.mean_set_size / 2;
}

double Validator::value_of(const NodeSet& sites) const {
  double value = 0;
  for (const NodeId site : sites) value += backend_.diffusion().value_of(site);
  return value;
}

// Roughly how many nodes a cascade of that value activates.
double Validator::nodes_in(double value) const {
  const NodeValues& values = backend_.diffusion().values();
  if (values.are_all_one()) return value;
  const double units = std::accumulate(values.units().begin(), values.units().end(), 0.0);
  return value / (units * values.unit()) * static_cast<double>(values.units().size());
}

double Validator::lower_bound(const NodeSet& seeds, const GreedyCover& cover, double expected,
                              double goal, Progress& progress) {
  const NodeSet start = backend_.diffusion().starting_set(seeds);
  if (value_of(start) >= goal) return value_of(start);
  // Even cascades that never vary prove only 1 - 1.25 ln(1 / risk) / runs of their mean.
  const double room = std::max(1 - goal / expected, least_error_);
  const auto first_runs =
      kFewestRuns + static_cast<std::uint64_t>(-1.7 * portable_log(risk_) / room);
  const double lower = would_simulate(cover)
                           ? by_simulation(start, goal, first_runs, kMostActivations, progress)
                           : by_reverse_sets(start, expected, goal, progress);
  return std::max(lower, value_of(start));
}

double Validator::quick_lower_bound(const NodeSet& seeds, Progress& progress) {
  const NodeSet start = backend_.diffusion().starting_set(seeds);
  constexpr double kNoGoal = std::numeric_limits<double>::infinity();
  double simulated = 0;
  fits_in_memory(
      [&] { simulated = by_simulation(start, kNoGoal, kLeastRuns, kQuickActivations, progress); });
  return std::max(simulated, value_of(start));
}

double Validator::by_simulation(const NodeSet& seeds, double goal, std::uint64_t first_runs,
                                double most_activations, Progress& progress) {
  const std::uint32_t number = samples_drawn_++;
  const Stream stream = first_pass_of(number, rng_seed_, Stream::Purpose::kValidation);
  const double unit = backend_.diffusion().values().unit();
  const double nodes_per_value = nodes_in(1);
  progress.begin("validating");
  const double risk = risk_ * share_of_risk(number);
  double lower = 0;
  const auto runs_wanted = [&](const CascadeTally& tally) {
    lower = least_mean(tally, risk) * unit;
    const auto runs = static_cast<double>(tally.runs);
    const double mean = static_cast<double>(tally.sum) * unit / runs;
    const double aim = std::min(goal, (1 - least_error_) * mean);
    const double nodes = std::max(mean * nodes_per_value, static_cast<double>(seeds.size()));
    const bool is_done = lower >= aim || nodes * runs > most_activations;
    return is_done ? tally.runs : runs_to_prove(aim / unit, tally, risk);
  };
  simulate_until(backend_, seeds, stream, progress, runs_wanted, first_runs);
  return lower;
}

double Validator::by_reverse_sets(const NodeSet& seeds, double expected, double goal,
                                  Progress& progress) {
  const ReverseTables& tables = backend_.diffusion().reverse();
  const double mass = tables.sampled_value();
  double unsampled = 0;
  for (const NodeId v : seeds) unsampled += tables.unsampled_value(v);

  const auto sets_needed = [&](double spread, double exponent) {
    const double error =
        std::max(spread - goal, least_error_ * std::max(spread, expected / 2)) / mass;
    const double chance = std::clamp((spread - unsampled) / mass - error, 0.0, 1.0);
    const double sets = Trials::count_for(error, chance, exponent);
    return static_cast<std::uint64_t>(std::clamp(sets, kLeastSets, kMostFreshSets));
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
    if (lower >= goal || needed <= drawn) return lower;
    // The estimate is noisy, so the sample grows by half at most before the next look.
    size = schedule.size_for(std::min(needed, drawn + drawn / 2));
  }
}

}  // namespace flashover
