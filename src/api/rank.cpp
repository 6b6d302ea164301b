// Engine::rank(): a score for every node.
#include <algorithm>

#include "algorithms/algorithm_table.hpp"
#include "api/engine_state.hpp"
#include "api/tuning.hpp"

namespace flashover {
namespace {

struct Plan {
  const Ranking& ranking;
  AlgorithmOptions options;
};

Plan plan_of(const RankOptions& given, const Question& question) {
  if (given.by.empty()) throw UsageError("--by is missing");
  const Ranking& ranking = find_ranking(given.by);
  AlgorithmOptions options = read_tuning(given.tuning, ranking.options, ranking.name);
  options.rng_seed = given.rng_seed;
  ranking.scope.check(ranking.name, question, options);
  if (given.top == 0U) throw UsageError("--top must be 1 or more");
  return {ranking, std::move(options)};
}

}  // namespace

void check_options(const RankOptions& options, const Question& question) {
  plan_of(options, question);
}

RankResult Engine::rank(const RankOptions& options, Progress* progress) {
  auto [ranking, tuned] = plan_of(options, question());
  tuned.initial_order = state_->distinct_sites(tuned.initial_order, "initial nodes");
  const std::uint64_t sites = names().size();
  tuned.k = static_cast<NodeId>(std::min(options.top.value_or(sites), sites));
  EngineCall call(*state_, progress);
  Selection ranked = rank_nodes(ranking, *state_->backend, tuned, call.progress());
  RankResult result = {{}, describe_tuning(tuned, ranking.options), std::move(ranked.notes)};
  result.ranking.reserve(ranked.seeds.size());
  for (const auto& [site, score] : ranked.seeds) result.ranking.push_back({site, score});
  return result;
}

}  // namespace flashover
