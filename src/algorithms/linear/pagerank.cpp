// PageRank against the flow of influence, as the baseline of Chen, Yuan and Zhang (ICDM 2010).
//
// A node v votes for u with w(u,v). The walk restarts with probability 1 - d, and also with
// whatever weight a node has not given away, at a node drawn in proportion to value. The scores are
// then the linear model's ranks divided by their sum. Where in-weights above 1 make those diverge,
// such nodes share out one vote, as in the usual PageRank.
#include <numeric>

#include "algorithms/entry_points.hpp"
#include "algorithms/lazy_greedy.hpp"
#include "algorithms/linear/linear_model.hpp"

namespace flashover {

Scores rank_by_pagerank(Backend& backend, const AlgorithmOptions& options, Progress& progress) {
  LinearModel model(backend, options.damping, progress);
  Scores scores;
  if (auto ranks = model.rank()) {
    scores.by_node = std::move(*ranks);
  } else {
    scores = {model.rank_with_divisors(), {model.note_on_divisors("pagerank")}};
  }
  const double total = std::accumulate(scores.by_node.begin(), scores.by_node.end(), 0.0);
  if (total == 0) return scores;
  for (double& score : scores.by_node) score /= total;
  return scores;
}

void select_pagerank(Backend& backend, const AlgorithmOptions& options, Progress& progress,
                     Selection& selection) {
  const Scores scores = rank_by_pagerank(backend, options, progress);
  selection.notes.insert(selection.notes.end(), scores.notes.begin(), scores.notes.end());
  pick_by_score(backend.diffusion(), options, scores.by_node, progress, selection);
}

}  // namespace flashover
