// The exact spread, which is #P-hard in general.
//
// Only what the seeds can reach matters. Under LT, where that has no cycle, a node's chance is the
// weighted sum of its in-neighbours', and one pass in topological order gives them all (Algorithm 2
// of Chen, Yuan and Zhang, ICDM 2010). Other cases enumerate worlds, or are refused.
#include <optional>

#include "algorithms/entry_points.hpp"
#include "algorithms/local/exact_parts.hpp"

namespace flashover {
namespace exact {
namespace {

// No walk from a seed that is this short can meet a node twice.
constexpr std::uint32_t kTooShortForCycles = 2;

Reach reach_of(const Diffusion& diffusion, const NodeSet& seeds, Progress& progress) {
  const Adjacency& out = diffusion.graph().out();
  const std::uint32_t deadline = diffusion.question().deadline;
  Reach reach = {seeds, std::vector(diffusion.graph().node_count(), Reach::kNever)};
  for (const NodeId seed : seeds) reach.hops[seed] = 0;
  const auto follow_arcs = [&](Probability least_weight, std::uint32_t steps_per_arc) {
    for (std::size_t i = 0; i < reach.nodes.size() && reach.hops[reach.nodes[i]] < deadline; ++i) {
      progress.check();
      const NodeId u = reach.nodes[i];
      for (ArcId arc = out.offsets[u]; arc < out.offsets[u + 1]; ++arc) {
        const NodeId v = out.neighbours[arc];
        if (out.weights[arc] < least_weight || reach.hops[v] != Reach::kNever) continue;
        reach.hops[v] = reach.hops[u] + steps_per_arc;
        reach.nodes.push_back(v);
      }
    }
  };
  // With time enough, what the seeds activate for certain is as good as a seed.
  if (deadline == Question::kNoDeadline) follow_arcs(kCertain, 0);
  follow_arcs(1, 1);
  return reach;
}

struct AcyclicSpread {
  double spread = 0;  // If the deadline cuts no path short.
  std::uint32_t longest_path = 0;
};

// Nothing if the reach has a cycle. Arcs into seeds do not count.
std::optional<AcyclicSpread> sum_in_topological_order(const Diffusion& diffusion,
                                                      const Reach& reach, Progress& progress) {
  struct Node {
    double chance = 0;
    NodeId waits_for = 0;
    std::uint32_t longest_path = 0;
  };
  const Adjacency& out = diffusion.graph().out();
  const auto for_each_arc = [&](NodeId u, const auto& visit) {
    progress.check();
    if (reach.hops[u] == diffusion.question().deadline) return;
    for (ArcId arc = out.offsets[u]; arc < out.offsets[u + 1]; ++arc) {
      const NodeId v = out.neighbours[arc];
      if (out.weights[arc] > 0 && !reach.is_seed(v)) visit(v, as_fraction(out.weights[arc]));
    }
  };
  std::vector<Node> nodes(reach.hops.size());
  NodeSet order;
  for (const NodeId u : reach.nodes) {
    for_each_arc(u, [&](NodeId v, double) { ++nodes[v].waits_for; });
    if (!reach.is_seed(u)) continue;
    nodes[u].chance = 1;
    order.push_back(u);
  }
  AcyclicSpread result;
  for (std::size_t i = 0; i < order.size(); ++i) {
    const Node source = nodes[order[i]];
    result.spread += source.chance * diffusion.value_of(order[i]);
    result.longest_path = std::max(result.longest_path, source.longest_path);
    for_each_arc(order[i], [&](NodeId v, double weight) {
      nodes[v].chance += weight * source.chance;
      nodes[v].longest_path = std::max(nodes[v].longest_path, source.longest_path + 1);
      if (--nodes[v].waits_for == 0) order.push_back(v);
    });
  }
  return order.size() == reach.nodes.size() ? std::optional(result) : std::nullopt;
}

// Sums the walks up to the deadline, by length. All of them must be simple paths.
double sum_step_by_step(const Diffusion& diffusion, const Reach& reach, Progress& progress) {
  std::vector<Activation> newly_active;
  for (const NodeId v : reach.nodes) {
    if (reach.is_seed(v)) newly_active.push_back({v, 1});
  }
  Step step(diffusion);
  double spread = 0;
  for (std::uint32_t time = 0;; ++time) {
    for (const auto& [node, chance] : newly_active) spread += chance * diffusion.value_of(node);
    if (time == diffusion.question().deadline) return spread;
    progress.check();
    for (const Activation& source : newly_active) step.spread_from(source);
    newly_active = step.finish();
    std::erase_if(newly_active, [&](const Activation& next) { return reach.is_seed(next.node); });
  }
}

double spread_of(const Diffusion& diffusion, NodeSet seeds, Progress& progress) {
  const Question& question = diffusion.question();
  std::ranges::sort(seeds);
  seeds.erase(std::unique(seeds.begin(), seeds.end()), seeds.end());
  if (question.horizon > 0) return spread_over_horizon(diffusion, seeds, progress);
  const Reach reach = reach_of(diffusion, seeds, progress);
  if (question.model == Model::kLinearThreshold) {
    const auto acyclic = sum_in_topological_order(diffusion, reach, progress);
    if (acyclic && acyclic->longest_path <= question.deadline) return acyclic->spread;
    if (acyclic || question.deadline <= kTooShortForCycles) {
      return sum_step_by_step(diffusion, reach, progress);
    }
  }
  return spread_by_worlds(diffusion, reach, progress);
}

}  // namespace
}  // namespace exact

std::vector<double> spread_by_exact(Backend& backend, std::span<const NodeSet> seed_sets,
                                    const AlgorithmOptions& /*options*/, Progress& progress) {
  progress.begin("calculating spreads", seed_sets.size());
  std::vector<double> spreads;
  for (const NodeSet& seeds : seed_sets) {
    spreads.push_back(exact::spread_of(backend.diffusion(), seeds, progress));
    progress.advance(1);
  }
  return spreads;
}

}  // namespace flashover
