#include "algorithms/algorithm_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "algorithms/top_nodes.hpp"
#include "flashover/error.hpp"
#include "support/progress_control.hpp"
#include "text/spelling.hpp"

namespace flashover {
namespace {

constexpr Model kIc = Model::kIndependentCascade;
constexpr Model kLt = Model::kLinearThreshold;
constexpr Model kListenOnce = Model::kListenOnce;

constexpr unsigned kByGain = kValues | kBudget | kActive;
constexpr unsigned kEverything = kByGain | kDeadline | kHorizon | kReach;

template <class Row>
const Row& find_row(std::span<const Row> table, std::string_view kind, std::string_view name) {
  std::vector<std::string_view> names;
  for (const Row& row : table) {
    if (row.name == name) return row;
    names.push_back(row.name);
  }
  throw UsageError(fmt::format("unknown {} '{}'; {}", kind, name, advice_on(name, names)));
}

void check_goal(const Diffusion& diffusion, const AlgorithmOptions& options) {
  if (options.budget && options.reach) throw UsageError("give --budget or --reach, not both");
  if (options.budget || options.reach) return;
  if (!diffusion.question().costs.empty()) throw UsageError("--costs needs --budget or --reach");
  const NodeId eligible = diffusion.eligible_count();
  if (options.k >= 1 && options.k <= eligible) return;
  throw InputError(
      fmt::format("cannot pick {} seeds from {} {}", options.k, eligible,
                  eligible == diffusion.graph().node_count() ? "nodes" : "candidates"));
}

}  // namespace

// clang-format off
std::span<const Algorithm> algorithms() {
  static const std::vector<Algorithm> table = {
      {"certified", "greedy on reverse-reachable sets, with a bound on the distance to the optimum",
       {"certify", "confidence"}, {kEverything, {kIc, kLt, kListenOnce}, true}, select_certified},
      {"greedy", "hill climbing on fixed simulated worlds",
       {"samples"}, {kEverything}, select_greedy},
      {"ldag", "greedy on a small acyclic graph around each node",
       {"theta", "dag-size", "dag"}, {kByGain, {kLt}}, select_ldag},
      {"linear", "greedy on the linear influence model",
       {"damping"}, {kByGain, {kIc, kLt}}, select_linear},
      {"bound", "greedy on Group-PageRank, an upper bound on the linear model",
       {"damping"}, {kByGain, {kIc, kLt}}, select_bound},
      {"imt", "greedy on the paths of a few hops",
       {"hops", "prune"}, {kByGain, {kLt}}, select_imt},
      {"imrank", "a ranking that agrees with its own marginal spreads",
       {"depth", "initial", "rounds"}, {kValues, {kIc}}, select_imrank},
      {"simpath", "greedy on the simple paths above a weight",
       {"prune"}, {kByGain, {kLt}}, select_simpath},
      {"pmia", "greedy on the tree of likeliest paths into each node",
       {"theta"}, {kByGain, {kIc}}, select_pmia},
      {"irie", "an iterated influence rank, discounted by what the seeds reach",
       {"theta"}, {kByGain, {kIc}}, select_irie},
      {"spin", "the highest Shapley values, spread over the network",
       {"samples"}, {kValues | kActive | kDeadline}, select_spin},
      {"pagerank", "the highest PageRank against the flow of influence",
       {"damping"}, {kByGain}, select_pagerank},
      {"degree-discount", "the highest degree, discounted for seeded neighbours",
       {}, {kBudget | kActive, {kIc}}, select_degree_discount},
      {"degree", "the highest out-degree",
       {}, {kBudget | kActive}, select_degree},
      {"distance", "the least mean distance to the other nodes",
       {}, {kActive}, select_distance},
      {"random", "uniformly random nodes",
       {}, {kBudget | kActive}, select_random},
  };
  return table;
}

std::span<const Ranking> rankings() {
  static const std::vector<Ranking> table = {
      {"spread", "what each node reaches alone, from one family of reverse-reachable sets",
       {"samples"}, {kValues | kActive | kDeadline | kHorizon, {kIc, kLt, kListenOnce}, true},
       rank_by_spread},
      {"hops", "what each node reaches within a few hops: exact to 4, by random walks beyond",
       {"hops", "walks"}, {kValues, {kLt}}, rank_by_hops},
      {"imrank", "what each node adds to those ranked above it",
       {"depth", "initial", "rounds"}, {kValues, {kIc}}, rank_by_imrank},
      {"pagerank", "PageRank against the flow of influence",
       {"damping"}, {kValues}, rank_by_pagerank},
      {"degree", "out-degree, with parallel edges",
       {}, {0}, rank_by_degree},
      {"distance", "mean distance to the other nodes, least first",
       {}, {0}, rank_by_distance},
  };
  return table;
}

std::span<const Formula> formulas() {
  static const std::vector<Formula> table = {
      {"exact", "on a tiny graph, or under lt on an acyclic one",
       {}, {kValues | kActive | kDeadline | kHorizon, {kIc, kLt, kListenOnce}, true},
       spread_by_exact},
      {"linear", "the linear influence model",
       {"damping"}, {kValues | kActive, {kIc, kLt}}, spread_by_linear},
      {"group-pagerank", "an upper bound on the linear model",
       {"damping"}, {kValues | kActive, {kIc, kLt}}, spread_by_group_pagerank},
      {"stochastic", "the steady state if in-neighbours were independent",
       {}, {kValues | kActive, {kIc}}, spread_by_stochastic},
  };
  return table;
}
// clang-format on

const Algorithm& find_algorithm(std::string_view name) {
  return find_row(algorithms(), "algorithm", name);
}

const Ranking& find_ranking(std::string_view name) { return find_row(rankings(), "ranking", name); }

const Formula& find_formula(std::string_view name) { return find_row(formulas(), "method", name); }

const Algorithm& default_algorithm(Model model) {
  return *std::ranges::find_if(algorithms(),
                               [&](const Algorithm& row) { return row.scope.suits(model); });
}

Selection select_seeds(const Algorithm& algorithm, Backend& backend,
                       const AlgorithmOptions& options, Progress& progress) {
  const Diffusion& diffusion = backend.diffusion();
  Selection selection;
  if (const auto note = algorithm.scope.check(algorithm.name, diffusion.question(), options)) {
    selection.notes.push_back(*note);
  }
  check_goal(diffusion, options);
  try {
    algorithm.run(backend, options, progress, selection);
  } catch (const Interrupted&) {
    ProgressControl::resume(progress);
    selection.was_stopped = true;
  }
  if (selection.seeds.empty() && !selection.was_stopped) {
    selection.notes.emplace_back(options.reach
                                     ? "the active nodes reach that without any seed"
                                     : "no candidate that gains anything is within the budget");
  }
  return selection;
}

Selection rank_nodes(const Ranking& ranking, Backend& backend, const AlgorithmOptions& options,
                     Progress& progress) {
  const Diffusion& diffusion = backend.diffusion();
  const auto note = ranking.scope.check(ranking.name, diffusion.question(), options);
  Selection selection;
  if (note) selection.notes.push_back(*note);
  take_top(diffusion, ranking.run(backend, options, progress), options.k, selection);
  return selection;
}

}  // namespace flashover
