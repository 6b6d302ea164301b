// Group-PageRank, an upper bound on the linear model's spread, and Bound, which is greedy on it
// (Liu et al., CIKM 2014).
//
// With g the model's rank, a set is worth the sum of g over its members, less d * w(u,v) * g(v) for
// each arc between two of them. One solve for g is all the work: a pick changes only the gains of
// its neighbours. Gains never rise, but may fall below 0.
#include <algorithm>

#include "algorithms/entry_points.hpp"
#include "algorithms/lazy_greedy.hpp"
#include "algorithms/linear/linear_model.hpp"

namespace flashover {
namespace {

std::vector<double> solve_ranks(Backend& backend, double damping, Progress& progress) {
  LinearModel model(backend, damping, progress);
  model.require_contraction();
  return *model.rank();
}

}  // namespace

void select_bound(Backend& backend, const AlgorithmOptions& options, Progress& progress,
                  Selection& selection) {
  const Diffusion& diffusion = backend.diffusion();
  const Adjacency& out = diffusion.graph().out();
  const Adjacency& in = diffusion.graph().in();
  const std::vector<double> ranks = solve_ranks(backend, options.damping, progress);

  std::vector<double> gains = ranks;
  const auto take = [&](NodeId seed) {
    for (ArcId arc = out.offsets[seed]; arc < out.offsets[seed + 1]; ++arc) {
      const NodeId v = out.neighbours[arc];
      gains[v] -= options.damping * as_fraction(out.weights[arc]) * ranks[v];
    }
    for (ArcId arc = in.offsets[seed]; arc < in.offsets[seed + 1]; ++arc) {
      gains[in.neighbours[arc]] -= options.damping * as_fraction(in.weights[arc]) * ranks[seed];
    }
  };
  const auto look_up = [&](std::span<const NodeId> nodes, std::span<double> found) {
    std::ranges::transform(nodes, found.begin(), [&](NodeId v) { return gains[v]; });
  };
  std::ranges::for_each(diffusion.question().active, take);
  pick_greedily(diffusion, options, {look_up, take}, progress, selection);
}

std::vector<double> spread_by_group_pagerank(Backend& backend, std::span<const NodeSet> seed_sets,
                                             const AlgorithmOptions& options, Progress& progress) {
  const Adjacency& in = backend.diffusion().graph().in();
  const std::vector<double> ranks = solve_ranks(backend, options.damping, progress);

  std::vector<double> spreads;
  std::vector<bool> is_seed(ranks.size());
  for (NodeSet seeds : seed_sets) {
    std::ranges::sort(seeds);  // So that the sum is rounded alike in whatever order they came.
    for (const NodeId v : seeds) is_seed[v] = true;
    double& spread = spreads.emplace_back();
    for (const NodeId v : seeds) {
      double from_seeds = 0;
      for (ArcId arc = in.offsets[v]; arc < in.offsets[v + 1]; ++arc) {
        if (is_seed[in.neighbours[arc]]) from_seeds += as_fraction(in.weights[arc]);
      }
      spread += ranks[v] * (1 - options.damping * from_seeds);
    }
    for (const NodeId v : seeds) is_seed[v] = false;
    progress.check();
  }
  return spreads;
}

}  // namespace flashover
