// Slow definitions of the local algorithms, on a dense matrix. They share no code with the product.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "support/graphs.hpp"

namespace flashover::test {

using Vector = std::vector<double>;
using Matrix = std::vector<Vector>;  // [source][target].

inline Matrix matrix_of(const ArcList& list) {
  Matrix w(list.nodes, Vector(list.nodes));
  for (const Arc& arc : list.arcs) w[arc.source][arc.target] = arc.weight;
  return w;
}

inline bool holds(const NodeSet& nodes, NodeId v) { return std::ranges::count(nodes, v) > 0; }

// Uneven, and 0 for every fifth node.
inline Vector some_values(NodeId nodes) {
  Vector values(nodes);
  for (NodeId v = 0; v < nodes; ++v) values[v] = 0.75 * (v * 3 % 5);
  return values;
}

// The chance of the root in its local DAG.
inline double ldag_chance(const Matrix& w, NodeId root, const NodeSet& seeds, double theta,
                          std::size_t most_nodes) {
  NodeSet order;
  Vector influence(w.size());
  influence[root] = 1;
  while (order.size() < most_nodes) {
    const auto best = std::ranges::max_element(influence);
    if (*best < theta || *best == 0) break;
    const auto x = static_cast<NodeId>(best - influence.begin());
    order.push_back(x);
    for (NodeId u = 0; u < w.size(); ++u) {
      if (!holds(order, u)) influence[u] += w[u][x] * influence[x];
    }
    influence[x] = 0;
  }
  Vector chance(w.size());
  std::ranges::reverse(order);
  for (const NodeId x : order) {
    for (NodeId u = 0; u < w.size(); ++u) chance[x] += chance[u] * w[u][x];
    if (holds(seeds, x)) chance[x] = 1;
  }
  return chance[root];
}

// The likeliest path from `source` to `root` that avoids `banned`, by Bellman and Ford. Empty if
// its chance is below theta.
inline NodeSet likeliest_path(const Matrix& w, NodeId source, NodeId root, const NodeSet& banned,
                              double theta) {
  Vector best(w.size());
  NodeSet next(w.size());
  best[root] = 1;
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    for (NodeId u = 0; u < w.size(); ++u) {
      for (NodeId v = 0; v < w.size(); ++v) {
        if (w[u][v] * best[v] <= best[u] || holds(banned, u)) continue;
        best[u] = w[u][v] * best[v];
        next[u] = v;
        has_changed = true;
      }
    }
  }
  if (best[source] < theta || best[source] == 0) return {};
  NodeSet path = {source};
  while (path.back() != root) path.push_back(next[path.back()]);
  return path;
}

// The chance of the root in its prefix-excluding tree. The order of `seeds` matters.
inline double pmia_chance(const Matrix& w, NodeId root, const NodeSet& seeds, double theta) {
  if (holds(seeds, root)) return 1;
  std::vector<NodeSet> children(w.size());
  for (auto seed = seeds.begin(); seed != seeds.end(); ++seed) {
    const NodeSet path = likeliest_path(w, *seed, root, NodeSet(seeds.begin(), seed), theta);
    if (std::any_of(seed + 1, seeds.end(), [&](NodeId later) { return holds(path, later); })) {
      continue;
    }
    for (std::size_t i = 1; i < path.size(); ++i) {
      if (!holds(children[path[i]], path[i - 1])) children[path[i]].push_back(path[i - 1]);
    }
  }
  const auto chance_of = [&](const auto& self, NodeId v) -> double {
    double miss = holds(seeds, v) ? 0 : 1;
    for (const NodeId child : children[v]) miss *= 1 - self(self, child) * w[child][v];
    return 1 - miss;
  };
  return chance_of(chance_of, root);
}

// The chance that every way to extend `path` to `target` fails, outside `banned`.
inline double all_paths_fail(const Matrix& w, NodeSet path, double weight, NodeId target,
                             const NodeSet& banned, std::uint32_t arcs_left) {
  const NodeId last = path.back();
  if (last == target) return 1 - weight;
  double fail = 1;
  for (NodeId v = 0; v < w.size() && arcs_left > 0; ++v) {
    if (w[last][v] == 0 || holds(path, v) || holds(banned, v)) continue;
    path.push_back(v);
    fail *= all_paths_fail(w, path, weight * w[last][v], target, banned, arcs_left - 1);
    path.pop_back();
  }
  return fail;
}

inline Vector last_to_first(const Matrix& w, NodeSet ranking, std::uint32_t depth, Vector scores) {
  while (!ranking.empty()) {
    const NodeId v = ranking.back();
    ranking.pop_back();
    for (const NodeId u : ranking) {
      const double fail = all_paths_fail(w, {u}, 1, v, ranking, depth);
      scores[u] += (1 - fail) * scores[v];
      scores[v] *= fail;
    }
  }
  return scores;
}

}  // namespace flashover::test
