// The fewest seeds, or the cheapest, that reach a given spread.
//
// Certified runs with growing allowances find a list that is enough, and simulation finds its
// shortest prefix that is. A last run, on samples of its own, bounds what that cost can reach.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "algorithms/certified/certified.hpp"
#include "algorithms/simulate_until.hpp"
#include "support/progress_control.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kTrialSalt = 0x9e3779b97f4a7c15;
constexpr double kTrialRatio = 0.3;  // A trial needs good seeds, and no proof.
constexpr double kFirstPicks = 8;    // Runs for fewer are slower, not quicker.

// A spread is told from the reach to within this share of it, or three standard errors.
constexpr double kPrecision = 0.002;
constexpr std::uint64_t kMostRuns = 1 << 20;

// With costs, a dear last seed may overshoot. Smaller budgets are tried until they differ this
// little.
constexpr double kCostPrecision = 0.01;
constexpr int kMostBisections = 8;

class ReachSearch {
 public:
  ReachSearch(Backend& backend, const AlgorithmOptions& options, Progress& progress)
      : backend_(backend),
        diffusion_(backend.diffusion()),
        options_(options),
        reach_(*options.reach),
        progress_(progress) {}

  Selection run() {
    try {
      if (!reaches({})) {
        require_reachable();
        find_enough();
        if (!diffusion_.question().costs.empty()) try_smaller_budgets();
      }
    } catch (const Interrupted&) {
      ProgressControl::resume(progress_);
      return {seeds_.empty() ? last_tried_ : seeds_, std::nullopt, {}, true};
    }
    return certify();
  }

 private:
  double cost_of(std::span<const Seed> seeds) const { return diffusion_.cost_of(nodes_of(seeds)); }

  double weigh(const NodeSet& seeds) {
    const auto runs_wanted = [&](const CascadeTally& tally) {
      const SpreadEstimate spread = summarise(tally, diffusion_.values());
      const double doubt = std::max(std::abs(spread.mean - reach_), kPrecision * reach_);
      return 3 * spread.std_error <= doubt || tally.runs >= kMostRuns ? tally.runs : 2 * tally.runs;
    };
    progress_.begin("checking the reach");
    const CascadeTally tally =
        simulate_until(backend_, diffusion_.starting_set(seeds), {options_.rng_seed ^ kTrialSalt},
                       progress_, runs_wanted);
    return summarise(tally, diffusion_.values()).mean;
  }

  bool reaches(std::span<const Seed> seeds) { return fits_budget(reach_, weigh(nodes_of(seeds))); }

  void require_reachable() {
    const NodeSet all = diffusion_.eligible_sites();
    double own_value = 0;
    for (const NodeId site : all) own_value += diffusion_.value_of(site);
    if (own_value >= reach_) return;
    const double most = weigh(all);
    if (fits_budget(reach_, most)) return;
    throw InputError(
        fmt::format("no seeds reach {:g}: all the candidates together reach {:g}", reach_, most));
  }

  // Keeps the shortest prefix of the seeds within `limit` that is enough, if one is.
  bool try_limit(double limit) {
    AlgorithmOptions trial = options_;
    trial.rng_seed ^= kTrialSalt;
    Selection selection = search_certified(backend_, Allowance(diffusion_, limit), trial, progress_,
                                           {.ratio = kTrialRatio});
    last_tried_ = std::move(selection.seeds);
    if (selection.was_stopped) throw Interrupted();
    last_reached_ = weigh(nodes_of(last_tried_));
    if (!fits_budget(reach_, last_reached_)) return false;
    std::size_t too_few = 0;
    std::size_t enough = last_tried_.size();
    while (enough - too_few > 1) {
      const std::size_t middle = (too_few + enough) / 2;
      (reaches(std::span(last_tried_).first(middle)) ? enough : too_few) = middle;
    }
    seeds_.assign(last_tried_.begin(), last_tried_.begin() + static_cast<std::ptrdiff_t>(enough));
    return true;
  }

  void find_enough() {
    const double all = diffusion_.cost_of(diffusion_.eligible_sites());
    const double mean_cost = all / diffusion_.eligible_count();
    for (double limit = std::min(kFirstPicks * mean_cost, all); !try_limit(limit);) {
      if (limit >= all) return take_all();
      too_little_ = limit;
      limit = std::min(limit * std::clamp(1.5 * reach_ / last_reached_, 2.0, 16.0), all);
    }
  }

  // A sample can miss the last scraps of gain, and a budget is not spent on what gains nothing.
  void take_all() {
    seeds_ = last_tried_;
    NodeSet taken = nodes_of(seeds_);
    std::ranges::sort(taken);
    for (const NodeId site : diffusion_.eligible_sites()) {
      if (!std::ranges::binary_search(taken, site)) seeds_.push_back({site, 0});
    }
  }

  void try_smaller_budgets() {
    if (seeds_.empty()) return;
    too_little_ = std::max(too_little_, cost_of(std::span(seeds_).first(seeds_.size() - 1)) / 2);
    if (diffusion_.cost_of(seeds_.back().node) <= kCostPrecision * cost_of(seeds_)) return;
    for (int bisection = 0; bisection < kMostBisections; ++bisection) {
      const double enough = cost_of(seeds_);
      if (enough - too_little_ <= kCostPrecision * enough) return;
      const double middle = (too_little_ + enough) / 2;
      if (!try_limit(middle)) too_little_ = middle;
    }
  }

  // The seeds owe nothing to the samples of this run, so its validator may as well score them.
  Selection certify() {
    const Allowance allowance(diffusion_, cost_of(seeds_));
    return search_certified(backend_, allowance, options_, progress_, {.given = &seeds_});
  }

  Backend& backend_;
  const Diffusion& diffusion_;
  const AlgorithmOptions& options_;
  double reach_;
  Progress& progress_;

  std::vector<Seed> last_tried_;
  double last_reached_ = 0;
  std::vector<Seed> seeds_;  // The cheapest so far that are enough.
  double too_little_ = 0;    // A limit that was not.
};

}  // namespace

Selection search_reach(Backend& backend, const AlgorithmOptions& options, Progress& progress) {
  return ReachSearch(backend, options, progress).run();
}

}  // namespace flashover
