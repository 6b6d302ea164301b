// Splits a budget over marketing actions (Kempe, Kleinberg and Tardos, KDD 2003, section 6).
//
// Hill climbing gives each step of the budget to the action that gains most from it, measured on
// reverse sets. Returns diminish, so only the action that led last time is evaluated again.
#include "algorithms/marketing/allocate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <queue>
#include <utility>

#include "algorithms/marketing/exposure.hpp"

namespace flashover {
namespace {

constexpr double kDefaultSteps = 100;
constexpr double kMostSteps = 1e7;

constexpr std::uint64_t kFirstSets = 256;
constexpr double kLeastGrowth = 1.5;
constexpr double kMostGrowth = 32;
// The climb's sample grows until this many sets are met, and so many for each action in use.
constexpr double kSetsMet = 40'000;
constexpr double kSetsMetPerAction = 400;
constexpr double kMargin = 0.01;

double step_of(const AllocateOptions& options) {
  return std::min(options.step.value_or(options.budget / kDefaultSteps), options.budget);
}

class Climber {
 public:
  Climber(Backend& backend, const Strategy& strategy, const AllocateOptions& options,
          Progress& progress)
      : backend_(backend),
        strategy_(strategy),
        options_(options),
        progress_(progress),
        step_(step_of(options)) {
    for (const NodeSet& nodes : strategy.audiences)
      audience_.insert(audience_.end(), nodes.begin(), nodes.end());
    std::ranges::sort(audience_);
    audience_.erase(std::unique(audience_.begin(), audience_.end()), audience_.end());
    if (!audience_.empty() && audience_.back() >= backend.diffusion().graph().node_count()) {
      throw UsageError(
          fmt::format("an action reaches node number {}, which the graph lacks", audience_.back()));
    }
    std::erase_if(audience_, [&](NodeId v) { return !backend.diffusion().is_eligible(v); });
    for (const NodeSet& nodes : strategy.audiences) indices_.push_back(indices_of(nodes));
    amounts_.assign(strategy.audiences.size(), 0);
  }

  Allocation run() {
    Allocation result{{}, step_, {}, {}};
    if (backend_.diffusion().reverse().sampled_value() > 0) {
      choose();
      result.spread = score();
    }
    result.amounts = amounts_;
    if (spent_ < options_.budget) {
      result.notes.push_back(fmt::format("{:g} of the budget is left: no action gains from it",
                                         options_.budget - spent_));
    }
    return result;
  }

 private:
  struct Offer {
    double gain;
    std::size_t action;
    std::uint64_t exact_at;  // The step for which it was evaluated.

    bool operator<(const Offer& other) const {
      return gain != other.gain ? gain < other.gain : action > other.action;
    }
  };

  NodeSet indices_of(const NodeSet& nodes) const {
    NodeSet indices;
    for (const NodeId node : nodes) {
      const auto place = std::ranges::lower_bound(audience_, node);
      if (place != audience_.end() && *place == node)
        indices.push_back(static_cast<NodeId>(place - audience_.begin()));
    }
    return indices;
  }

  // What the amounts, as they stand, make of some of the audience.
  std::span<const Exposure::Change> changes_for(const NodeSet& indices) {
    changes_.clear();
    for (const NodeId index : indices) {
      const double chance = strategy_.chance(audience_[index], amounts_);
      if (!(chance >= 0 && chance <= 1))
        throw UsageError(fmt::format("the strategy gave a chance of {}", chance));
      changes_.push_back({index, 1 - chance});
    }
    return changes_;
  }

  // Grows `exposure` by the factor that `use` returns, until that is small or there is no room.
  template <class Use>
  void grow_until_enough(Exposure& exposure, Use use) {
    for (std::uint64_t size = kFirstSets;;) {
      exposure.grow_to(size, progress_);
      const double growth = std::min({use(), kMostGrowth, exposure.room_to_grow()});
      if (growth < kLeastGrowth) return;
      size = static_cast<std::uint64_t>(static_cast<double>(size) * growth);
    }
  }

  void choose() {
    Exposure exposure(backend_, audience_, {options_.rng_seed, Stream::Purpose::kSelection});
    grow_until_enough(exposure, [&] {
      climb(exposure);
      if (audience_.empty() || options_.budget == 0) return 1.0;
      const auto in_use = std::ranges::count_if(amounts_, [](double amount) { return amount > 0; });
      return std::max(kSetsMet, kSetsMetPerAction * static_cast<double>(in_use)) /
             exposure.sets_met();
    });
  }

  void climb(Exposure& exposure) {
    const auto steps =
        static_cast<std::uint64_t>(step_ > 0 ? std::ceil(options_.budget / step_ - 1e-9) : 0);
    progress_.begin("allocating", steps);
    std::ranges::fill(amounts_, 0);
    std::vector<double> steps_taken(amounts_.size());  // A product drifts less than a sum.
    std::priority_queue<Offer> offers;
    for (std::size_t action = 0; action < amounts_.size(); ++action) {
      offers.push({std::numeric_limits<double>::infinity(), action, 0});
    }
    spent_ = 0;
    for (std::uint64_t step = 1; step <= steps && !offers.empty();) {
      const Offer best = offers.top();
      offers.pop();
      const double rest = options_.budget / step_ - static_cast<double>(step - 1);
      const double raised = (steps_taken[best.action] + (rest > 1 - 1e-9 ? 1 : rest)) * step_;
      const double before = std::exchange(amounts_[best.action], raised);
      const auto changes = changes_for(indices_[best.action]);
      if (best.exact_at != step || best.gain <= 0) {
        amounts_[best.action] = before;
        if (best.exact_at == step) return;
        offers.push({exposure.gain_of(changes), best.action, step});
        progress_.check();
        continue;
      }
      exposure.apply(changes);
      offers.push(best);
      ++steps_taken[best.action];
      spent_ = step == steps ? options_.budget : static_cast<double>(step) * step_;
      ++step;
      progress_.advance(1);
    }
  }

  SpreadEstimate score() {
    Exposure exposure(backend_, audience_, {options_.rng_seed, Stream::Purpose::kValidation});
    const NodeSet everyone = indices_of(audience_);
    const auto estimate = [&] {
      exposure.apply(changes_for(everyone));
      return exposure.spread();
    };
    if (options_.runs) {
      exposure.grow_to(*options_.runs, progress_);
      return estimate();
    }
    grow_until_enough(exposure, [&] {
      const SpreadEstimate spread = estimate();
      const double excess = spread.mean > 0 ? spread.margin() / (kMargin * spread.mean) : 0;
      // Too few sets met would also show too small an error.
      const double for_evidence = spent_ > 0 ? kFirstSets / exposure.sets_met() : 0;
      return std::max(kLeastGrowth * excess * excess, for_evidence);
    });
    return exposure.spread();
  }

  Backend& backend_;
  const Strategy& strategy_;
  const AllocateOptions& options_;
  Progress& progress_;
  double step_;

  NodeSet audience_;              // Of all actions, without the active and the blocked.
  std::vector<NodeSet> indices_;  // Each action's part of it.
  std::vector<double> amounts_;
  double spent_ = 0;
  std::vector<Exposure::Change> changes_;
};

}  // namespace

void check_allocation(const Question& question, const AllocateOptions& options) {
  const Scope scope{kValues | kActive | kDeadline,
                    {Model::kIndependentCascade, Model::kLinearThreshold, Model::kListenOnce},
                    true};
  scope.check("allocate", question, {});
  if (!(options.budget >= 0 && std::isfinite(options.budget)))
    throw UsageError("the budget must be 0 or more");
  if (options.budget > 0 && !(step_of(options) >= options.budget / kMostSteps)) {
    throw UsageError(
        fmt::format("--step must be at least the budget divided by {:.0f}", kMostSteps));
  }
  if (options.runs && (*options.runs < 2 || *options.runs > kMostSetsInFamily / 2)) {
    throw UsageError(fmt::format("--runs must be from 2 to {}", kMostSetsInFamily / 2));
  }
}

Allocation allocate(Backend& backend, const Strategy& strategy, const AllocateOptions& options,
                    Progress& progress) {
  check_allocation(backend.diffusion().question(), options);
  return Climber(backend, strategy, options, progress).run();
}

}  // namespace flashover
