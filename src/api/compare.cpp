// Engine::compare(). What goes wrong with one algorithm costs the others nothing.
#include <fmt/core.h>

#include <limits>
#include <new>

#include "algorithms/lazy_greedy.hpp"
#include "api/choosing.hpp"
#include "api/tuning.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

constexpr std::string_view kCertifier = "certified";

struct Plan {
  std::vector<const Algorithm*> algorithms;
  std::vector<std::string_view> option_names;
  AlgorithmOptions options;
  bool has_goal;  // Given seeds alone need none: the longest list sets k.
};

// Throws the first algorithm's UsageError if none of them takes the question.
void require_a_taker(const Plan& plan, const Question& question) {
  std::string refusal;
  for (const Algorithm* algorithm : plan.algorithms) {
    try {
      algorithm->scope.check(algorithm->name, question, plan.options);
      return;
    } catch (const UsageError& error) {
      if (refusal.empty()) refusal = error.what();
    }
  }
  throw UsageError(refusal);
}

Plan plan_of(const CompareOptions& given, const Question& question) {
  if (given.algorithms.empty() && given.given.empty()) {
    throw UsageError("--algorithms or --seeds-file is missing");
  }
  Plan plan = {};
  std::string listed;
  for (const std::string& name : given.algorithms) {
    const auto& options = plan.algorithms.emplace_back(&find_algorithm(name))->options;
    plan.option_names.insert(plan.option_names.end(), options.begin(), options.end());
    listed += (listed.empty() ? "" : ",") + name;
  }
  plan.options =
      read_tuning(given.tuning, plan.option_names, listed.empty() ? "--seeds-file" : listed);
  plan.options.rng_seed = given.rng_seed;
  check_runs(given.runs, 1);
  check_time_limit(given.time_limit);
  if (given.time_limit && plan.algorithms.empty() && !given.wants_bound) {
    throw UsageError("--time-limit does not apply where no algorithm runs");
  }
  plan.has_goal = !plan.algorithms.empty() || given.k || given.budget || given.reach;
  if (plan.has_goal) read_goal(given.k, given.budget, given.reach, plan.options);
  check_costs(question, plan.options);
  if (given.given.empty()) require_a_taker(plan, question);
  return plan;
}

std::size_t seeds_within_goal(const NodeSet& sites, const Diffusion& diffusion,
                              const AlgorithmOptions& options) {
  if (options.reach) return sites.size();
  if (!options.budget) return std::min<std::size_t>(sites.size(), options.k);
  double cost = 0;
  for (std::size_t kept = 0; kept < sites.size(); ++kept) {
    cost += diffusion.cost_of(sites[kept]);
    if (!fits_budget(cost, *options.budget)) return kept;
  }
  return sites.size();
}

Contender admit(NamedSeeds given, const Diffusion& diffusion, const AlgorithmOptions& options) {
  Contender contender{std::move(given.name)};
  Selection& selection = contender.selection;
  NodeSet& sites = given.seeds;
  if (const std::size_t kept = seeds_within_goal(sites, diffusion, options); kept < sites.size()) {
    selection.notes.push_back(
        fmt::format("cut to the first {} of its {}", kept, counted(sites.size(), "seed")));
    sites.resize(kept);
  }
  diffusion.starting_set(sites);  // Refuses blocked seeds before the long work.
  const auto barred =
      std::ranges::find_if(sites, [&](NodeId site) { return !diffusion.is_eligible(site); });
  if (barred != sites.end()) {
    selection.notes.push_back(fmt::format("it holds '{}', which the algorithms may not pick",
                                          diffusion.sites().name(*barred)));
  }
  for (const NodeId site : sites) {
    selection.seeds.push_back({site, std::numeric_limits<double>::quiet_NaN()});
  }
  contender.cost = diffusion.cost_of(sites);
  return contender;
}

class Contest {
 public:
  Contest(const Plan& plan, const CompareOptions& options, Backend& backend, Progress& progress)
      : plan_(plan), options_(options), backend_(backend), progress_(progress) {}

  // Nothing is scored yet. Throws if no contender has seeds.
  Comparison hold(std::vector<NamedSeeds> lists) {
    std::vector<Contender> given;
    for (NamedSeeds& list : lists) {
      announce(given.emplace_back(admit(std::move(list), backend_.diffusion(), plan_.options)));
    }
    Comparison comparison = {};
    std::vector<Contender>& all = comparison.contenders;
    for (const Algorithm* algorithm : plan_.algorithms) {
      announce(all.emplace_back(attempt(*algorithm)));
    }
    const auto has_failed = [](const Contender& one) { return one.failure.has_value(); };
    if (given.empty() && std::ranges::all_of(all, has_failed)) {
      const std::string cause = fmt::format("{}: {}", all.front().name, all.front().failure->cause);
      if (progress_.was_cancelled()) throw Interrupted(cause);
      throw Error(cause);
    }
    find_bound(comparison);
    std::ranges::move(given, std::back_inserter(all));
    return comparison;
  }

 private:
  void announce(const Contender& contender) const {
    if (options_.on_contender) options_.on_contender(contender);
  }

  Contender attempt(const Algorithm& algorithm) {
    const auto failed = [&](std::string status, std::string cause) {
      return Contender{.name = std::string(algorithm.name),
                       .failure = {{std::move(status), std::move(cause)}}};
    };
    if (progress_.was_cancelled()) return failed("skipped", "interrupted before its turn");
    try {
      return choose(algorithm, plan_.options, options_.time_limit, backend_, progress_);
    } catch (const UsageError& error) {
      return failed("refused", error.what());
    } catch (const std::bad_alloc&) {
      return failed("failed", "out of memory");
    } catch (const Error& error) {  // Any other is the caller's own.
      return failed("failed", error.what());
    }
  }

  // Under a reach the lists differ in size, and no one bound speaks of them all.
  void find_bound(Comparison& comparison) {
    const auto listed = std::ranges::find(comparison.contenders, kCertifier, &Contender::name);
    const bool is_listed = listed != comparison.contenders.end();
    if (plan_.options.reach || !(is_listed || options_.wants_bound)) return;
    const Contender certifier = is_listed ? *listed : attempt(find_algorithm(kCertifier));
    comparison.bound = certifier.selection.certificate;
    if (comparison.bound) return;
    comparison.notes.push_back(
        "no upper bound: " +
        (certifier.failure ? certifier.failure->cause : "there is nothing to gain by any choice"));
  }

  const Plan& plan_;
  const CompareOptions& options_;
  Backend& backend_;
  Progress& progress_;
};

}  // namespace

void check_options(const CompareOptions& options, const Question& question) {
  plan_of(options, question);
}

Comparison Engine::compare(const CompareOptions& options, Progress* progress) {
  Plan plan = plan_of(options, question());
  AlgorithmOptions& tuned = plan.options;
  tuned.initial_order = state_->distinct_sites(tuned.initial_order, "initial nodes");
  std::vector<NamedSeeds> lists;
  for (const auto& [name, seeds] : options.given) {
    lists.push_back({name, state_->distinct_sites(seeds)});
    if (!plan.has_goal) tuned.k = std::max(tuned.k, static_cast<NodeId>(lists.back().seeds.size()));
  }
  EngineCall call(*state_, progress);
  Backend& resident = *state_->backend;

  const Stopwatch watch;
  Comparison comparison = Contest(plan, options, resident, call.progress()).hold(std::move(lists));
  comparison.select_seconds = watch.seconds();
  comparison.rivals = rivals_of(tuned, question(), "of " + counted(tuned.k, "seed"));
  if (!tuned.budget && !tuned.reach) comparison.k = tuned.k;
  comparison.tuning = describe_tuning(tuned, plan.option_names);
  comparison.rng_seed = options.rng_seed;
  score_despite_cancel(options.runs, call.progress(), [&](std::optional<std::uint64_t> runs) {
    score_contenders(comparison, resident, runs, call.progress());
  });
  note_cut_scoring(options.runs, call.progress(), comparison.notes);
  comparison.evaluate_seconds = watch.seconds() - comparison.select_seconds;
  return comparison;
}

}  // namespace flashover
