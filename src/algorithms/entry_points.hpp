// Every algorithm's entry point. Callers go through algorithm_table.hpp, which checks the question.
#pragma once

#include <span>
#include <vector>

#include "algorithms/selection.hpp"

namespace flashover {

// Fills `selection` as it goes, so that an interrupted run leaves the best seeds so far.
using Selector = void(Backend&, const AlgorithmOptions&, Progress&, Selection& selection);

Selector select_bound, select_certified, select_degree, select_degree_discount, select_distance,
    select_greedy, select_imrank, select_imt, select_irie, select_ldag, select_linear,
    select_pagerank, select_pmia, select_random, select_simpath, select_spin;

using Ranker = Scores(Backend&, const AlgorithmOptions&, Progress&);

Ranker rank_by_degree, rank_by_distance, rank_by_hops, rank_by_imrank, rank_by_pagerank,
    rank_by_spread;

// The spread of each set, without sampling. The sets include the active nodes.
using Evaluator = std::vector<double>(Backend&, std::span<const NodeSet>, const AlgorithmOptions&,
                                      Progress&);

Evaluator spread_by_exact, spread_by_group_pagerank, spread_by_linear, spread_by_stochastic;

}  // namespace flashover
