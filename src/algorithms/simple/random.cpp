// Uniformly random seeds: a baseline of Kempe, Kleinberg and Tardos (KDD 2003).
//
// Each node draws a key, and the least keys go first, so a larger k keeps the picks of a smaller.
// Under a budget, a node that no longer fits is passed over. No pick has a score: gains are 0.
#include "algorithms/simple/random.hpp"

#include <algorithm>
#include <utility>

#include "algorithms/entry_points.hpp"
#include "algorithms/lazy_greedy.hpp"
#include "sampling/random.hpp"

namespace flashover {

NodeSet draw_nodes(const NodeSet& nodes, std::size_t count, std::uint64_t rng_seed) {
  const Stream stream = {rng_seed, Stream::Purpose::kSelection};
  std::vector<std::pair<std::uint64_t, NodeId>> keyed;
  keyed.reserve(nodes.size());
  for (const NodeId v : nodes) keyed.emplace_back(sample_of(stream, v).spare_bits, v);
  NodeSet drawn(std::min(count, nodes.size()));
  const auto end = keyed.begin() + drawn.size();
  std::nth_element(keyed.begin(), end, keyed.end());
  std::sort(keyed.begin(), end);
  for (std::size_t i = 0; i < drawn.size(); ++i) drawn[i] = keyed[i].second;
  return drawn;
}

void select_random(Backend& backend, const AlgorithmOptions& options, Progress& /*progress*/,
                   Selection& selection) {
  const Diffusion& diffusion = backend.diffusion();
  const NodeSet eligible = diffusion.eligible_sites();
  const std::size_t count = options.budget ? eligible.size() : options.k;
  double spent = 0;
  for (const NodeId v : draw_nodes(eligible, count, options.rng_seed)) {
    if (options.budget && !fits_budget(spent + diffusion.cost_of(v), *options.budget)) continue;
    spent += diffusion.cost_of(v);
    selection.seeds.push_back({v, 0});
  }
}

}  // namespace flashover
