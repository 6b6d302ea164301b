// Each node's spread within T hops under the linear threshold model, which is the worth of its
// simple paths of at most T arcs (Lu, Fan, Wu, Thuraisingham and Yang, "Efficient influence spread
// estimation for influence maximization under the linear threshold model", 2014). The lengths up to
// four are exact, by the cycle method, and random walks estimate the rest.
#include <fmt/core.h>

#include <algorithm>

#include "algorithms/entry_points.hpp"
#include "algorithms/paths/cycle_method.hpp"
#include "algorithms/paths/long_paths.hpp"
#include "algorithms/paths/rounding.hpp"

namespace flashover {

Scores rank_by_hops(Backend& backend, const AlgorithmOptions& options, Progress& progress) {
  const Diffusion& diffusion = backend.diffusion();
  const std::uint32_t hops = useful_hops(diffusion.graph(), options);
  Scores scores{weigh_short_paths(diffusion, hops, progress).all};
  if (hops > kExactHops) {
    const NodeSet nodes = diffusion.eligible_sites();
    const std::vector<double> worth =
        LongPaths(backend, options, progress).estimate(nodes, progress);
    for (std::size_t i = 0; i < nodes.size(); ++i) scores.by_node[nodes[i]] += worth[i];
    scores.notes.push_back(
        fmt::format("paths of more than {} hops are estimated, from {} random walks a node",
                    kExactHops, options.walks));
  }
  std::ranges::transform(scores.by_node, scores.by_node.begin(), without_noise);
  return scores;
}

}  // namespace flashover
