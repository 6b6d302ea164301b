// The ways to pick seeds, to rank nodes and to compute a spread, a row each. The command line, its
// help and its checks all draw on these tables.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "algorithms/entry_points.hpp"
#include "algorithms/scope.hpp"

namespace flashover {

template <class Function>
struct Method {
  std::string_view name;
  std::string_view summary;
  std::vector<std::string_view> options;  // The members of AlgorithmOptions that tune it.
  Scope scope;
  Function* run;
};

using Algorithm = Method<Selector>;
using Ranking = Method<Ranker>;
using Formula = Method<Evaluator>;

std::span<const Algorithm> algorithms();
std::span<const Ranking> rankings();
std::span<const Formula> formulas();

// Each throws UsageError for an unknown name.
const Algorithm& find_algorithm(std::string_view name);
const Ranking& find_ranking(std::string_view name);
const Formula& find_formula(std::string_view name);

// The first algorithm that takes the model.
const Algorithm& default_algorithm(Model model);

// Throws UsageError for a question outside the algorithm's scope, and InputError for more seeds
// than may be picked. If `progress` is cancelled, it is resumed, and the selection says so.
Selection select_seeds(const Algorithm& algorithm, Backend& backend,
                       const AlgorithmOptions& options, Progress& progress);

// The eligible nodes with their scores, best first: `options.k` of them at most.
Selection rank_nodes(const Ranking& ranking, Backend& backend, const AlgorithmOptions& options,
                     Progress& progress);

}  // namespace flashover
