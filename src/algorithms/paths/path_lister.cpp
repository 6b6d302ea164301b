#include "algorithms/paths/path_lister.hpp"

#include <algorithm>

#include "algorithms/paths/each_node.hpp"

namespace flashover {
namespace {

// Weights are rounded to 31 bits, which must not prune a path of 0.1 * 0.1 * 0.1 at 0.001.
constexpr double kRoundingOfWeights = 1e-6;

struct HeaviestTwo {
  NodeId first_node;
  Probability first;
  Probability second;
};

}  // namespace

PathSteps::PathSteps(const Adjacency& arcs, int threads, Progress& progress)
    : offsets_(arcs.offsets), steps_(arcs.neighbours.size()) {
  const std::size_t nodes = offsets_.size() - 1;
  progress.begin("sorting arcs", 2 * nodes);
  Buffer<HeaviestTwo> heaviest(nodes);
  for_each_node(nodes, threads, progress, [&](int /*worker*/, NodeId v) {
    HeaviestTwo two = {v, 0, 0};
    for (ArcId arc = offsets_[v]; arc < offsets_[v + 1]; ++arc) {
      const Probability weight = arcs.weights[arc];
      two = {weight > two.first ? arcs.neighbours[arc] : two.first_node,
             std::max(weight, two.first), std::max(two.second, std::min(weight, two.first))};
    }
    heaviest[v] = two;
  });
  for_each_node(nodes, threads, progress, [&](int /*worker*/, NodeId v) {
    for (ArcId arc = offsets_[v]; arc < offsets_[v + 1]; ++arc) {
      const HeaviestTwo& two = heaviest[arcs.neighbours[arc]];
      steps_[arc] = {arcs.neighbours[arc], arcs.weights[arc],
                     two.first_node == v ? two.second : two.first};
    }
    const auto goes_first = [](const PathStep& a, const PathStep& b) {
      return a.weight != b.weight ? a.weight > b.weight : a.node < b.node;
    };
    const std::span<PathStep> row(steps_.data() + offsets_[v], arcs.degree(v));
    if (!std::ranges::is_sorted(row, goes_first)) std::ranges::sort(row, goes_first);
  });
}

PathLister::PathLister(const Diffusion& diffusion, double prune, Progress& progress)
    : values_(diffusion.values()),
      progress_(progress),
      least_(std::max(prune * (1 - kRoundingOfWeights), std::numeric_limits<double>::min())),
      gates_(diffusion.graph().node_count(), Gate::kOpen) {}

double PathLister::spread(const PathSteps& steps, NodeId root, std::uint32_t hops) {
  const auto worth = [&](const PathStep& step, double weight, std::uint32_t /*arcs*/) {
    return weight * values_[step.node];
  };
  return values_[root] + follow(steps, root, 1, hops, worth);
}

}  // namespace flashover
