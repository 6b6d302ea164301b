// flashover_select() and flashover_compare(), which share their options for choosing seeds.
#include <limits>

#include "handles.hpp"

using namespace flashover;
using namespace flashover::c;

namespace {

constexpr double kMissing = std::numeric_limits<double>::quiet_NaN();

template <class Given>
Given default_choosing() {
  Given options = {};
  options.k = options.runs = FLASHOVER_UNSET;
  options.budget = options.reach = options.time_limit = FLASHOVER_UNSET;
  options.rng_seed = SelectOptions().rng_seed;
  return options;
}

flashover_compare_options default_comparing() {
  auto options = default_choosing<flashover_compare_options>();
  options.wants_bound = CompareOptions().wants_bound;
  return options;
}

template <class Options, class Given>
Options choosing_of(const Given& given, std::int64_t least_runs) {
  return {.k = whole_if_set<NodeId>(given.k, 1, "k"),
          .budget = if_set(given.budget),
          .reach = if_set(given.reach),
          .tuning = tuning_of(given.tuning, given.initial),
          .time_limit = if_set(given.time_limit),
          .runs = whole_if_set<std::uint64_t>(given.runs, least_runs, "runs"),
          .rng_seed = given.rng_seed};
}

SelectOptions options_of(const flashover_select_options* pointer) {
  const auto given = completed(pointer, default_choosing<flashover_select_options>(), "options");
  auto options = choosing_of<SelectOptions>(given, 0);
  take_text(given.algorithm, options.algorithm);
  return options;
}

CompareOptions options_of(const flashover_compare_options* pointer) {
  const auto given = completed(pointer, default_comparing(), "options");
  auto options = choosing_of<CompareOptions>(given, 1);
  options.algorithms = texts_of(given.algorithms, "algorithms");
  options.wants_bound = given.wants_bound != 0;
  for (const auto& [name, seeds] : span_of(given.given, given.given_count, "given")) {
    options.given.push_back({text_of(name, "the name of given seeds"), vector_of(seeds, "seeds")});
  }
  return options;
}

flashover_selection* result_of(const SelectResult& result) {
  Store store;
  return hand_over<flashover_selection>(
      {.struct_size = sizeof(flashover_selection),
       .seeds = store.list<flashover_nodes>(result.seeds, &Seed::node),
       .gains = store.list<flashover_numbers>(result.seeds, &Seed::gain),
       .spread = result.spread ? store.keep(plain(*result.spread)) : nullptr,
       .certificate = store.certificate(result.certificate),
       .cost = result.cost,
       .algorithm = store.text(result.algorithm),
       .select_seconds = result.select_seconds,
       .evaluate_seconds = result.evaluate_seconds,
       .was_stopped = result.was_stopped,
       .notes = store.texts(result.notes)},
      store);
}

const flashover_contender* keep_contender(const Contender& contender, Store& store) {
  const bool has_score = !contender.failure;
  const ListScore& score = contender.score;
  return store.keep<flashover_contender>(
      {.struct_size = sizeof(flashover_contender),
       .name = store.text(contender.name),
       .status = store.text(contender.status()),
       .cause = has_score ? nullptr : store.text(contender.failure->cause),
       .seeds = store.list<flashover_nodes>(contender.selection.seeds, &Seed::node),
       .gains = store.list<flashover_numbers>(contender.selection.seeds, &Seed::gain),
       .spread = has_score ? store.keep(plain(score.spread())) : nullptr,
       .difference = has_score ? store.keep(plain(score.difference)) : nullptr,
       .curve = has_score ? store.array(score.prefixes, plain) : nullptr,
       .cost = contender.cost,
       .seconds = contender.seconds.value_or(kMissing),
       .share_of_bound = contender.share_of_bound.value_or(kMissing),
       .notes = store.texts(contender.selection.notes)});
}

flashover_comparison* result_of(const Comparison& result) {
  Store store;
  const auto keep = [&](const Contender& contender) { return keep_contender(contender, store); };
  return hand_over<flashover_comparison>({.struct_size = sizeof(flashover_comparison),
                                          .contenders = store.array(result.contenders, keep),
                                          .count = result.contenders.size(),
                                          .best = result.best,
                                          .bound = store.certificate(result.bound),
                                          .notes = store.texts(result.notes)},
                                         store);
}

}  // namespace

flashover_status flashover_select_options_init(flashover_select_options* options,
                                               size_t struct_size) {
  return initialise(options, struct_size, default_choosing<flashover_select_options>());
}

flashover_status flashover_select(flashover_engine* engine, const flashover_select_options* options,
                                  flashover_progress* progress, flashover_selection** selection) {
  return deliver(selection, [&] {
    return result_of(engine_of(engine).select(options_of(options), progress_of(progress)));
  });
}

void flashover_selection_free(flashover_selection* selection) { take_back(selection); }

flashover_status flashover_compare_options_init(flashover_compare_options* options,
                                                size_t struct_size) {
  return initialise(options, struct_size, default_comparing());
}

flashover_status flashover_compare(flashover_engine* engine,
                                   const flashover_compare_options* options,
                                   flashover_progress* progress,
                                   flashover_comparison** comparison) {
  return deliver(comparison, [&] {
    return result_of(engine_of(engine).compare(options_of(options), progress_of(progress)));
  });
}

void flashover_comparison_free(flashover_comparison* comparison) { take_back(comparison); }
