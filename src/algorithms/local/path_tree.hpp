// The tree of likeliest paths between a root and the nodes around it, by Dijkstra's method.
#pragma once

#include <limits>
#include <vector>

#include "algorithms/local/node_queue.hpp"
#include "flashover/progress.hpp"
#include "graph/graph.hpp"

namespace flashover {

// Which paths count: those along `rows` with a chance of at least `least` that cross no closed
// node.
class PathRules {
 public:
  PathRules(const Adjacency& rows, double least);

  const Adjacency& rows() const { return rows_; }
  double least() const { return least_; }

  // Paths may still end at it.
  void close(NodeId node) { strongest_[node] = 0; }

  // Whether a path that comes to `node` with this chance can go on.
  bool goes_on(NodeId node, double chance) const {
    return chance * as_fraction(strongest_[node]) >= least_;
  }

 private:
  const Adjacency& rows_;
  double least_;
  std::vector<Probability> strongest_;  // Of each row's weights.
};

struct Branch {
  NodeId node;
  NodeId parent;       // A place in the tree, before this one's.
  Probability weight;  // Of the arc between the two.
};

class PathSearch {
 public:
  static constexpr NodeId kNoNode = std::numeric_limits<NodeId>::max();

  explicit PathSearch(NodeId nodes) : paths_(nodes), queue_(nodes) {}

  // The root comes first. Of equal paths, the first one found stays. The tree lasts until the next
  // call.
  const std::vector<Branch>& grow(const PathRules& rules, NodeId root, Progress& progress,
                                  NodeId also_closed = kNoNode);

 private:
  struct Path {
    double chance = 0;
    NodeId parent = 0;
    Probability weight = 0;
  };

  void settle(NodeId node);

  std::vector<Path> paths_;  // By node: the best so far.
  NodeQueue queue_;
  NodeSet found_;
  std::vector<Branch> tree_;
};

}  // namespace flashover
