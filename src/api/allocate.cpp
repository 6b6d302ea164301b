// Engine::allocate(): how to split a budget over marketing actions.
#include "algorithms/marketing/allocate.hpp"

#include <algorithm>

#include "api/engine_state.hpp"

namespace flashover {

void check_options(const AllocateOptions& options, const Question& question) {
  check_allocation(question, options);
}

Allocation Engine::allocate(const Strategy& strategy, const AllocateOptions& options,
                            Progress* progress) {
  check_options(options, question());
  if (strategy.audiences.empty()) throw UsageError("there are no actions to spend on");
  if (!strategy.chance) throw UsageError("the strategy has no function for the chances");
  for (const NodeSet& audience : strategy.audiences) {
    check_ids(audience, network().node_count(), "nodes of an audience");
    if (std::ranges::adjacent_find(audience, std::greater_equal()) != audience.end()) {
      throw UsageError("the nodes of an audience must ascend");
    }
  }
  EngineCall call(*state_, progress);
  return flashover::allocate(*state_->backend, strategy, options, call.progress());
}

Allocation Engine::allocate(std::span<const Action> actions, const AllocateOptions& options,
                            Progress* progress) {
  return allocate(exponential_strategy(actions, network().node_count()), options, progress);
}

}  // namespace flashover
