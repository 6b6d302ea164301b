// The spread of the linear influence model, and Linear, which is lazy greedy on it (Liu et al.,
// CIKM 2014).
//
// The spread is the sum of value times influence, as linear_model.hpp defines it. The paper solves
// the model again for each gain; linear_gains.hpp finds the same gains with far fewer solves.
#include <algorithm>

#include "algorithms/entry_points.hpp"
#include "algorithms/lazy_greedy.hpp"
#include "algorithms/linear/linear_gains.hpp"
#include "algorithms/linear/pinned_spread.hpp"

namespace flashover {

void select_linear(Backend& backend, const AlgorithmOptions& options, Progress& progress,
                   Selection& selection) {
  LinearModel model(backend, options.damping, progress);
  model.require_contraction();
  LinearGains gains(model);
  bool is_underway = false;  // Until then, every node's bound is asked for.
  const auto evaluate = [&](std::span<const NodeId> nodes, std::span<double> found) {
    is_underway = true;
    std::ranges::transform(nodes, found.begin(), [&](NodeId v) { return gains.gain(v); });
  };
  const auto take = [&](NodeId seed) { gains.take(seed); };
  const auto bound = [&](NodeId v) {
    return is_underway ? gains.tight_bound(v) : gains.quick_bound(v);
  };
  pick_greedily(backend.diffusion(), options, {evaluate, take, bound}, progress, selection);
}

std::vector<double> spread_by_linear(Backend& backend, std::span<const NodeSet> seed_sets,
                                     const AlgorithmOptions& options, Progress& progress) {
  LinearModel model(backend, options.damping, progress);
  model.require_contraction();
  const Settling settling = {
      .tolerance = 1e-10, .rate = model.rate(), .stage = "solving the linear model"};
  return pinned_spreads(backend.diffusion(), model.iteration(),
                        {Iteration::Rule::kSum, options.damping, settling}, seed_sets, progress);
}

}  // namespace flashover
