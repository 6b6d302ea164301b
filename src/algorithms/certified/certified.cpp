// Picks seeds and proves how close to the best they are: search.cpp has the method, and reach.cpp
// turns it around to ask how few seeds will do.
#include "algorithms/certified/certified.hpp"

#include "algorithms/entry_points.hpp"

namespace flashover {

void select_certified(Backend& backend, const AlgorithmOptions& options, Progress& progress,
                      Selection& selection) {
  if (options.reach) {
    selection = search_reach(backend, options, progress);
    return;
  }
  const Allowance allowance(backend.diffusion(), options.budget.value_or(options.k));
  selection = search_certified(backend, allowance, options, progress);
}

}  // namespace flashover
