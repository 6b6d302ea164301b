// flashover_spread() and flashover_rank(): scores for seed sets, and for nodes.
#include "handles.hpp"

using namespace flashover;
using namespace flashover::c;

namespace {

flashover_spread_options default_spreading() {
  flashover_spread_options options = {};
  options.runs = FLASHOVER_UNSET;
  options.rng_seed = SpreadOptions().rng_seed;
  return options;
}

flashover_rank_options default_ranking() {
  flashover_rank_options options = {};
  options.top = FLASHOVER_UNSET;
  options.rng_seed = RankOptions().rng_seed;
  return options;
}

SpreadOptions options_of(const flashover_spread_options* pointer) {
  const auto given = completed(pointer, default_spreading(), "options");
  SpreadOptions options = {.runs = whole_if_set<std::uint64_t>(given.runs, 1, "runs"),
                           .rng_seed = given.rng_seed,
                           .tuning = tuning_of(given.tuning)};
  take_text(given.method, options.method);
  return options;
}

RankOptions options_of(const flashover_rank_options* pointer) {
  const auto given = completed(pointer, default_ranking(), "options");
  return {.by = text_of(given.by, "by"),
          .top = whole_if_set<std::uint64_t>(given.top, 1, "top"),
          .tuning = tuning_of(given.tuning, given.initial),
          .rng_seed = given.rng_seed};
}

flashover_spreads* result_of(const SpreadResult& result) {
  Store store;
  return hand_over<flashover_spreads>({.struct_size = sizeof(flashover_spreads),
                                       .estimates = store.array(result.spreads, plain),
                                       .count = result.spreads.size(),
                                       .notes = store.texts(result.notes)},
                                      store);
}

flashover_ranking* result_of(const RankResult& result) {
  Store store;
  return hand_over<flashover_ranking>(
      {.struct_size = sizeof(flashover_ranking),
       .nodes = store.list<flashover_nodes>(result.ranking, &RankResult::Place::node),
       .scores = store.list<flashover_numbers>(result.ranking, &RankResult::Place::score),
       .notes = store.texts(result.notes)},
      store);
}

}  // namespace

flashover_status flashover_spread_options_init(flashover_spread_options* options,
                                               size_t struct_size) {
  return initialise(options, struct_size, default_spreading());
}

flashover_status flashover_spread(flashover_engine* engine, const flashover_nodes* seed_sets,
                                  size_t set_count, const flashover_spread_options* options,
                                  flashover_progress* progress, flashover_spreads** spreads) {
  return deliver(spreads, [&] {
    std::vector<NodeSet> sets;
    for (const flashover_nodes& seeds : span_of(seed_sets, set_count, "seed_sets")) {
      sets.push_back(vector_of(seeds, "a seed set"));
    }
    return result_of(
        engine_of(engine).spread_each(sets, options_of(options), progress_of(progress)));
  });
}

void flashover_spreads_free(flashover_spreads* spreads) { take_back(spreads); }

flashover_status flashover_rank_options_init(flashover_rank_options* options, size_t struct_size) {
  return initialise(options, struct_size, default_ranking());
}

flashover_status flashover_rank(flashover_engine* engine, const flashover_rank_options* options,
                                flashover_progress* progress, flashover_ranking** ranking) {
  return deliver(ranking, [&] {
    return result_of(engine_of(engine).rank(options_of(options), progress_of(progress)));
  });
}

void flashover_ranking_free(flashover_ranking* ranking) { take_back(ranking); }
