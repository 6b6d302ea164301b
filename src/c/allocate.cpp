// flashover_allocate(): how to split a budget over marketing actions.
#include "handles.hpp"

using namespace flashover;
using namespace flashover::c;

namespace {

flashover_allocate_options default_options() {
  return {.struct_size = sizeof(flashover_allocate_options),
          .budget = FLASHOVER_UNSET,
          .step = FLASHOVER_UNSET,
          .runs = FLASHOVER_UNSET,
          .rng_seed = AllocateOptions().rng_seed};
}

AllocateOptions options_of(const flashover_allocate_options* pointer) {
  const auto given = completed(pointer, default_options(), "options");
  if (!if_set(given.budget)) throw UsageError("--budget is missing");
  return {.budget = given.budget,
          .step = if_set(given.step),
          .runs = whole_if_set<std::uint64_t>(given.runs, 1, "runs"),
          .rng_seed = given.rng_seed};
}

Action action_of(const flashover_action& given) {
  Action action = {text_of(given.name, "an action's name"), {}};
  const auto nodes = span_of(given.nodes.data, given.nodes.count, "an action's list of nodes");
  const auto rates = span_of(given.rates.data, given.rates.count, "an action's list of rates");
  if (nodes.size() != rates.size()) {
    throw UsageError("action '" + action.name + "' needs one rate for each of its nodes");
  }
  for (std::size_t i = 0; i < nodes.size(); ++i) action.effects.push_back({nodes[i], rates[i]});
  return action;
}

flashover_allocation* result_of(const Allocation& result) {
  Store store;
  return hand_over<flashover_allocation>({.struct_size = sizeof(flashover_allocation),
                                          .amounts = store.list<flashover_numbers>(result.amounts),
                                          .step = result.step,
                                          .spread = store.keep(plain(result.spread)),
                                          .notes = store.texts(result.notes)},
                                         store);
}

}  // namespace

flashover_status flashover_allocate_options_init(flashover_allocate_options* options,
                                                 size_t struct_size) {
  return initialise(options, struct_size, default_options());
}

flashover_status flashover_allocate(flashover_engine* engine, const flashover_action* actions,
                                    size_t action_count, const flashover_allocate_options* options,
                                    flashover_progress* progress,
                                    flashover_allocation** allocation) {
  return deliver(allocation, [&] {
    std::vector<Action> copies;
    for (const flashover_action& action : span_of(actions, action_count, "actions")) {
      copies.push_back(action_of(action));
    }
    return result_of(
        engine_of(engine).allocate(copies, options_of(options), progress_of(progress)));
  });
}

void flashover_allocation_free(flashover_allocation* allocation) { take_back(allocation); }
