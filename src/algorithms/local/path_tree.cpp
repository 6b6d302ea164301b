#include "algorithms/local/path_tree.hpp"

#include <algorithm>

namespace flashover {
namespace {

constexpr double kSettled = 2;  // A chance that no path beats.

}  // namespace

PathRules::PathRules(const Adjacency& rows, double least)
    : rows_(rows), least_(least), strongest_(rows.offsets.size() - 1) {
  for (NodeId v = 0; v < strongest_.size(); ++v) {
    for (const Probability weight : rows.weights_of(v)) {
      strongest_[v] = std::max(strongest_[v], weight);
    }
  }
}

// Most nodes are leaves from which no path goes on. Their order does not matter, so they bypass the
// queue and join at the end.
const std::vector<Branch>& PathSearch::grow(const PathRules& rules, NodeId root, Progress& progress,
                                            NodeId also_closed) {
  const double least = rules.least();
  tree_.clear();
  found_.assign(1, root);
  paths_[root] = {1, 0, kCertain};
  queue_.raise(root, 1);
  while (!queue_.empty()) {
    progress.check();
    const NodeId node = queue_.pop();
    const double so_far = paths_[node].chance;
    const auto place = static_cast<NodeId>(tree_.size());
    settle(node);
    const auto neighbours = rules.rows().neighbours_of(node);
    const auto weights = rules.rows().weights_of(node);
    for (std::size_t i = 0; i < neighbours.size(); ++i) {
      const double chance = so_far * as_fraction(weights[i]);
      const NodeId next = neighbours[i];
      if (chance < least || chance <= paths_[next].chance) continue;
      if (paths_[next].chance == 0) found_.push_back(next);
      paths_[next] = {chance, place, weights[i]};
      if (rules.goes_on(next, chance) && next != also_closed) queue_.raise(next, chance);
    }
  }
  for (const NodeId node : found_) {
    if (paths_[node].chance != kSettled) settle(node);
    paths_[node].chance = 0;
  }
  return tree_;
}

void PathSearch::settle(NodeId node) {
  Path& path = paths_[node];
  tree_.push_back({node, path.parent, path.weight});
  path.chance = kSettled;
}

}  // namespace flashover
