// The definitions that the path algorithms must meet, by plain recursion.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "engine/engine.hpp"

namespace flashover::test {

class ListedPaths {
 public:
  using Visit = std::function<void(const NodeSet& path, double weight)>;

  // Follows the arcs backwards if `reversed`.
  explicit ListedPaths(const Diffusion& diffusion, double prune = 0, bool reversed = false)
      : diffusion_(diffusion),
        arcs_(reversed ? diffusion.graph().in() : diffusion.graph().out()),
        prune_(prune) {}

  // Visits each simple path from `root` of 0 to `hops` arcs that enters no banned node.
  void each(NodeId root, std::size_t hops, const NodeSet& banned, const Visit& visit) const {
    extend({root}, 1, hops, banned, visit);
  }

  double worth(NodeId root, std::size_t hops, const NodeSet& banned = {}) const {
    double sum = 0;
    each(root, hops, banned, [&](const NodeSet& path, double weight) {
      sum += weight * diffusion_.values()[path.back()];
    });
    return sum;
  }

 private:
  void extend(const NodeSet& path, double weight, std::size_t hops, const NodeSet& banned,
              const Visit& visit) const {
    if (weight < prune_) return;
    visit(path, weight);
    if (path.size() > hops) return;
    for (ArcId arc = arcs_.offsets[path.back()]; arc < arcs_.offsets[path.back() + 1]; ++arc) {
      const NodeId next = arcs_.neighbours[arc];
      if (std::ranges::count(path, next) + std::ranges::count(banned, next) > 0) continue;
      NodeSet longer = path;
      longer.push_back(next);
      extend(longer, weight * as_fraction(arcs_.weights[arc]), hops, banned, visit);
    }
  }

  const Diffusion& diffusion_;
  const Adjacency& arcs_;
  double prune_;
};

inline ArcList complete(NodeId nodes, double weight) {
  ArcList list{nodes, {}};
  for (NodeId u = 0; u < nodes; ++u) {
    for (NodeId v = 0; v < nodes; ++v) {
      if (u != v) list.arcs.push_back({u, v, weight});
    }
  }
  return list;
}

// Under LT, with unequal values of which some are 0.
inline Question with_values(NodeId nodes) {
  Question question{kLt};
  for (NodeId v = 0; v < nodes; ++v) question.values.push_back(v % 3 == 1 ? 0 : 0.5 + v * v % 7);
  return question;
}

}  // namespace flashover::test
