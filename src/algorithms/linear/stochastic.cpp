// The steady-state spread of Aggarwal, Khan and Yan (SDM 2011), which treats a node's in-neighbours
// as independent: p(v) = 1 on the seeds, and otherwise 1 - product over u of (1 - w(u,v) * p(u)).
//
// The equations may have several solutions. Plain sweeps from 0 rise to the least, in which nothing
// is active without a path from a seed.
#include "algorithms/entry_points.hpp"
#include "algorithms/linear/pinned_spread.hpp"

namespace flashover {

std::vector<double> spread_by_stochastic(Backend& backend, std::span<const NodeSet> seed_sets,
                                         const AlgorithmOptions& /*options*/, Progress& progress) {
  const Settling settling = {.tolerance = 1e-9, .stage = "finding the steady state"};
  return pinned_spreads(backend.diffusion(), *backend.new_iteration(),
                        {Iteration::Rule::kUnion, 1, settling}, seed_sets, progress);
}

}  // namespace flashover
