// Degree discount (Chen, Wang and Yang, KDD 2009): greedy on d - 2t - (d - t) * t * p, for a node
// with d edges out and t edges in from seeds. Parallel edges count, and p is 0.01 whatever the
// weights are.
#include <algorithm>

#include "algorithms/entry_points.hpp"
#include "algorithms/lazy_greedy.hpp"
#include "algorithms/simple/degree.hpp"

namespace flashover {
namespace {

constexpr double kProbability = 0.01;

double discounted(double degree, double from_seeds) {
  // Past its lowest point, which is far below 0, the formula would reward further seeds.
  const double t = std::min(from_seeds, degree / 2 + 1 / kProbability);
  return degree - 2 * t - (degree - t) * t * kProbability;
}

// The arc must exist.
std::uint32_t edges_between(const Graph& graph, NodeId source, NodeId target) {
  if (graph.repeats().empty()) return 1;
  const std::span<const NodeId> sources = graph.in().neighbours_of(target);
  const auto place = std::ranges::lower_bound(sources, source) - sources.begin();
  return graph.repeats()[graph.in().offsets[target] + place];
}

}  // namespace

void select_degree_discount(Backend& backend, const AlgorithmOptions& options, Progress& progress,
                            Selection& selection) {
  const Diffusion& diffusion = backend.diffusion();
  const Graph& graph = diffusion.graph();
  const std::vector<double> degrees = out_degrees(graph);
  std::vector<double> from_seeds(graph.node_count());

  const auto evaluate = [&](std::span<const NodeId> nodes, std::span<double> gains) {
    std::ranges::transform(nodes, gains.begin(),
                           [&](NodeId v) { return discounted(degrees[v], from_seeds[v]); });
  };
  const auto take = [&](NodeId seed) {
    for (const NodeId v : graph.out().neighbours_of(seed)) {
      from_seeds[v] += edges_between(graph, seed, v);
    }
  };
  std::ranges::for_each(diffusion.question().active, take);
  pick_greedily(diffusion, options, {evaluate, take}, progress, selection);
}

}  // namespace flashover
