// Engine::spread() and its kin: how far given seeds reach.
#include <fmt/core.h>

#include "algorithms/algorithm_table.hpp"
#include "algorithms/profile.hpp"
#include "algorithms/trace.hpp"
#include "api/engine_state.hpp"
#include "api/tuning.hpp"
#include "text/option_values.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kDefaultRuns = 10'000;
constexpr std::string_view kSimulate = "simulate";

struct Plan {
  const Formula* formula;  // Null for simulation.
  AlgorithmOptions options;
  std::optional<std::string> note = {};
};

Plan plan_of(const SpreadOptions& given, const Question& question) {
  check_runs(given.runs, 1);
  if (given.method == kSimulate) return {nullptr, read_tuning(given.tuning, {}, kSimulate)};
  std::vector<std::string_view> names = {kSimulate};
  for (const Formula& formula : formulas()) names.push_back(formula.name);
  choice_option("method", given.method, names);
  const Formula& formula = find_formula(given.method);
  if (given.runs) throw UsageError(fmt::format("--runs does not apply to '{}'", formula.name));
  Plan plan = {&formula, read_tuning(given.tuning, formula.options, formula.name)};
  plan.note = formula.scope.check(formula.name, question, plan.options);
  return plan;
}

}  // namespace

void check_options(const SpreadOptions& options, const Question& question) {
  plan_of(options, question);
}

SpreadResult Engine::spread_each(std::span<const NodeSet> seed_sets, const SpreadOptions& options,
                                 Progress* progress) {
  const Plan plan = plan_of(options, question());
  std::vector<NodeSet> sets;
  sets.reserve(seed_sets.size());
  for (const NodeSet& seeds : seed_sets) sets.push_back(state_->distinct_sites(seeds));
  if (sets.empty()) return {};
  EngineCall call(*state_, progress);
  Backend& resident = *state_->backend;
  if (plan.formula == nullptr) {
    return {estimate_spreads(resident, sets, options.runs.value_or(kDefaultRuns), options.rng_seed,
                             call.progress())};
  }
  for (NodeSet& seeds : sets) seeds = state_->diffusion.starting_set(seeds);
  SpreadResult result = {{}, describe_tuning(plan.options, plan.formula->options)};
  for (const double mean : plan.formula->run(resident, sets, plan.options, call.progress())) {
    result.spreads.push_back({mean});
  }
  if (plan.note) result.notes.push_back(*plan.note);
  return result;
}

SpreadEstimate Engine::spread(const NodeSet& seeds, const SpreadOptions& options,
                              Progress* progress) {
  return spread_each({&seeds, 1}, options, progress).spreads.front();
}

CascadeProfile Engine::profile(const NodeSet& seeds, const SpreadOptions& options,
                               Progress* progress) {
  if (plan_of(options, question()).formula != nullptr) {
    throw UsageError(fmt::format("a profile comes from simulation, not '{}'", options.method));
  }
  EngineCall call(*state_, progress);
  return profile_cascades(*state_->backend, state_->distinct_sites(seeds),
                          options.runs.value_or(kDefaultRuns), options.rng_seed, call.progress());
}

std::vector<Activation> Engine::trace(const NodeSet& seeds, std::uint64_t rng_seed) {
  const EngineCall call(*state_, nullptr);
  return trace_cascade(state_->diffusion, state_->distinct_sites(seeds), rng_seed);
}

}  // namespace flashover
