// The greedy loop of every algorithm that picks by marginal gain.
//
// Where gains never rise, a stale gain bounds the true one, so only the nodes at the head of a
// queue are evaluated again (CELF: Leskovec et al., KDD 2007). With costs the order is by gain per
// cost, and the best single affordable node replaces the picks if it beats them all together.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "algorithms/selection.hpp"

namespace flashover {

// A set function, seen from the seeds taken so far. The caller has taken the active sites already.
struct Objective {
  // Writes the gain of each of `sites`.
  std::function<void(std::span<const NodeId> sites, std::span<double> gains)> evaluate;

  // Adds a seed. It is not called for the last of k picks.
  std::function<void(NodeId site)> take;

  // A quick upper bound on a site's gain as it stands, if there is one. It is asked of every
  // eligible site at the start, and again before a site is evaluated.
  std::function<double(NodeId site)> bound = {};

  std::size_t batch = 1;  // How many stale sites are worth evaluating at once.
  bool is_lazy = true;    // False if gains can rise: then all are evaluated in every round.
  double start = 0;       // The function's value before any pick. Only a reach needs it.
};

// Picks eligible sites until there are k, the budget is spent or the reach is met. Ties go to the
// earlier site. Throws InputError for a reach beyond all of them.
void pick_greedily(const Diffusion& diffusion, const AlgorithmOptions& options,
                   const Objective& objective, Progress& progress, Selection& selection);

// The same for scores that no pick changes.
void pick_by_score(const Diffusion& diffusion, const AlgorithmOptions& options,
                   std::span<const double> scores, Progress& progress, Selection& selection);

// Sums of decimal costs are a little off in binary, which must not make a budget too small.
inline bool fits_budget(double cost, double budget) { return cost <= budget * (1 + 1e-12); }

}  // namespace flashover
