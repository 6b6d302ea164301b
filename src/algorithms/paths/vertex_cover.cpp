#include "algorithms/paths/vertex_cover.hpp"

#include <algorithm>

#include "algorithms/paths/each_node.hpp"

namespace flashover {
namespace {

// Covers the rounding to float, and of sums that a search would take in another order.
constexpr double kSlack = 1 + 1e-6;

enum class Role : std::uint8_t { kIneligible, kUndecided, kInCover, kOutside };

// Nodes of few arcs are left outside first, so that many are. One with an arc to an ineligible node
// stays in the cover, since no search starts there.
std::vector<Role> find_cover(const Diffusion& diffusion) {
  const Adjacency& out = diffusion.graph().out();
  std::vector<Role> roles(diffusion.graph().node_count(), Role::kIneligible);
  std::vector<std::uint64_t> by_degree;
  for (const NodeId v : diffusion.eligible_sites()) {
    roles[v] = Role::kUndecided;
    by_degree.push_back(std::uint64_t{out.degree(v)} << 32 | v);
  }
  std::ranges::sort(by_degree);
  const auto can_cover = [&](NodeId u) {
    return roles[u] == Role::kUndecided || roles[u] == Role::kInCover;
  };
  for (const std::uint64_t key : by_degree) {
    const auto v = static_cast<NodeId>(key);
    if (roles[v] != Role::kUndecided) continue;
    roles[v] = Role::kInCover;
    if (!std::ranges::all_of(out.neighbours_of(v), can_cover)) continue;
    roles[v] = Role::kOutside;
    for (const NodeId u : out.neighbours_of(v)) roles[u] = Role::kInCover;
  }
  return roles;
}

// For each step v -> u, in units of value: the worth of all arcs from u but the one back to v. With
// this a search need not read the rows at the ends of its paths. It also counts the few arcs that
// lead to earlier nodes of a path, which is why the result is only a bound.
Buffer<float> weigh_next_arcs(const Diffusion& diffusion, const PathSteps& out,
                              Progress& progress) {
  const NodeId nodes = diffusion.graph().node_count();
  const Adjacency& in = diffusion.graph().in();
  const auto worth_of = [&](NodeId target, Probability weight) {
    return as_fraction(weight) * static_cast<double>(diffusion.values().units_of(target));
  };
  progress.begin("weighing arcs", 2 * std::uint64_t{nodes});
  std::vector<double> rows(nodes);
  for_each_node(nodes, diffusion.threads(), progress, [&](int /*worker*/, NodeId u) {
    for (const PathStep& step : out.from(u)) rows[u] += worth_of(step.node, step.weight);
  });
  Buffer<float> next_arcs(in.neighbours.size());
  for_each_node(nodes, diffusion.threads(), progress, [&](int /*worker*/, NodeId v) {
    const std::span<const NodeId> sources = in.neighbours_of(v);
    for (const PathStep& step : out.from(v)) {
      const auto source = std::ranges::lower_bound(sources, step.node);
      const bool leads_back = source != sources.end() && *source == step.node;
      const Probability back = leads_back ? in.weights_of(v)[source - sources.begin()] : 0;
      next_arcs[out.number_of(step)] =
          static_cast<float>(rows[step.node] * kSlack - worth_of(v, back));
    }
  });
  return next_arcs;
}

}  // namespace

std::vector<double> bound_by_vertex_cover(const Diffusion& diffusion, const PathSteps& out,
                                          std::span<PathLister> searches, Progress& progress) {
  const NodeId nodes = diffusion.graph().node_count();
  const Adjacency& in = diffusion.graph().in();
  const NodeValues& values = diffusion.values();
  const std::vector<Role> roles = find_cover(diffusion);
  const Buffer<float> next_arcs = weigh_next_arcs(diffusion, out, progress);
  std::vector<double> bounds(nodes);
  Buffer<double> avoiding(in.neighbours.size());  // For v -> u: the paths from u that avoid v.
  std::vector<std::vector<double>> tallies(searches.size());

  progress.begin("searching paths", nodes);
  for_each_node(nodes, diffusion.threads(), progress, [&](int worker, NodeId u) {
    if (roles[u] != Role::kInCover) return;
    // Only the in-neighbours' entries are read, so only they are cleared.
    tallies[worker].resize(nodes);
    double* const beyond = tallies[worker].data();
    for (const NodeId v : in.neighbours_of(u)) beyond[v] = 0;
    const auto arrive = [&](const PathStep& step, double weight, std::uint32_t /*arcs*/) {
      return weight * next_arcs[out.number_of(step)];
    };
    const auto leave = [beyond](NodeId v, double units) { beyond[v] += units; };
    double bound =
        values[u] +
        values.unit() * searches[worker].follow(out, u, 1, PathLister::kAnyLength, arrive, leave);
    for (const PathStep& step : out.from(u)) bound += as_fraction(step.weight) * values[step.node];
    bounds[u] = bound * kSlack;
    for (ArcId arc = in.offsets[u]; arc < in.offsets[u + 1]; ++arc) {
      avoiding[arc] = bounds[u] - values.unit() * beyond[in.neighbours[arc]];
    }
  });

  for (NodeId u = 0; u < nodes; ++u) {
    if (roles[u] == Role::kOutside) bounds[u] += values[u];
    if (roles[u] != Role::kInCover) continue;
    for (ArcId arc = in.offsets[u]; arc < in.offsets[u + 1]; ++arc) {
      const NodeId v = in.neighbours[arc];
      if (roles[v] != Role::kOutside) continue;
      const double weight = as_fraction(in.weights[arc]);
      bounds[v] += weight * (searches[0].keeps(weight) ? avoiding[arc] : values[u] * kSlack);
    }
  }
  return bounds;
}

}  // namespace flashover
