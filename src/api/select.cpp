// Engine::select(): whom to seed.
#include "api/choosing.hpp"
#include "api/tuning.hpp"
#include "support/shortage.hpp"

namespace flashover {
namespace {

constexpr double kDefaultMargin = 0.01;

struct Plan {
  const Algorithm& algorithm;
  AlgorithmOptions options;
};

Plan plan_of(const SelectOptions& given, const Question& question) {
  const Algorithm& algorithm =
      given.algorithm.empty() ? default_algorithm(question.model) : find_algorithm(given.algorithm);
  AlgorithmOptions options = read_tuning(given.tuning, algorithm.options, algorithm.name);
  read_goal(given.k, given.budget, given.reach, options);
  options.rng_seed = given.rng_seed;
  check_costs(question, options);
  algorithm.scope.check(algorithm.name, question, options);
  check_runs(given.runs, 0);
  check_time_limit(given.time_limit);
  return {algorithm, std::move(options)};
}

SpreadEstimate evaluate(const SelectResult& result, std::optional<std::uint64_t> runs,
                        Backend& backend, Progress& progress) {
  const NodeSet seeds = result.nodes();
  if (result.was_stopped && !runs) runs = kLeastRuns;
  return score_despite_cancel(runs, progress, [&](std::optional<std::uint64_t> count) {
    return count
               ? estimate_spreads(backend, {&seeds, 1}, *count, result.rng_seed, progress).front()
               : estimate_spread_within(backend, seeds, kDefaultMargin, result.rng_seed, progress);
  });
}

}  // namespace

void check_options(const SelectOptions& options, const Question& question) {
  plan_of(options, question);
}

SelectResult Engine::select(const SelectOptions& options, Progress* progress) {
  auto [algorithm, tuned] = plan_of(options, question());
  tuned.initial_order = state_->distinct_sites(tuned.initial_order, "initial nodes");
  EngineCall call(*state_, progress);
  Backend& resident = *state_->backend;
  Contender chosen = choose(algorithm, tuned, options.time_limit, resident, call.progress());

  SelectResult result{std::move(chosen.selection)};
  if (result.certificate) tuned.confidence = result.certificate->confidence;
  result.cost = chosen.cost;
  result.rivals = rivals_of(tuned, question(), "of their size");
  result.algorithm = algorithm.name;
  result.tuning = describe_tuning(tuned, algorithm.options);
  result.rng_seed = options.rng_seed;
  result.select_seconds = *chosen.seconds;
  if (options.runs == 0U) return result;
  const Stopwatch watch;
  if (!fits_in_memory(
          [&] { result.spread = evaluate(result, options.runs, resident, call.progress()); })) {
    result.notes.emplace_back("memory was short (--memory-limit), so the seeds were not simulated");
    return result;
  }
  if (!result.was_stopped) note_cut_scoring(options.runs, call.progress(), result.notes);
  result.evaluate_seconds = watch.seconds();
  return result;
}

Comparison Engine::score_prefixes(const SelectResult& result, Progress* progress) {
  check_ids(result.nodes(), names().size(), "seeds");
  EngineCall call(*state_, progress);
  const Contender only = {.name = result.algorithm,
                          .selection = static_cast<const Selection&>(result),
                          .seconds = result.select_seconds,
                          .cost = result.cost};
  Comparison comparison = {.contenders = {only},
                           .bound = result.certificate,
                           .rivals = result.rivals,
                           .tuning = result.tuning,
                           .rng_seed = result.rng_seed,
                           .select_seconds = result.select_seconds};
  const Stopwatch watch;
  score_contenders(comparison, *state_->backend,
                   result.spread ? std::optional(result.spread->runs) : std::nullopt,
                   call.progress());
  comparison.evaluate_seconds = watch.seconds();
  return comparison;
}

}  // namespace flashover
