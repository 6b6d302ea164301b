// Chooses the nodes of a local DAG (Algorithm 3 of Chen, Yuan and Zhang, ICDM 2010).
//
// A node that joins brings its arcs to the nodes that joined before it. So the list of members
// defines the DAG, and read backwards it is a topological order.
#pragma once

#include <vector>

#include "algorithms/local/node_queue.hpp"
#include "algorithms/options.hpp"
#include "flashover/progress.hpp"
#include "graph/graph.hpp"
#include "support/buffer.hpp"

namespace flashover {

class DagGrower {
 public:
  // No row of `in` sums above 1.
  DagGrower(const Adjacency& in, const AlgorithmOptions& options);

  void grow(NodeId root, Progress& progress);

  // Of the DAG grown last.
  const NodeSet& members() const { return members_; }                    // The root first.
  const std::vector<double>& influences() const { return influences_; }  // On the root.
  ArcId arc_count() const { return arc_count_; }

 private:
  template <class Frontier>
  void grow_from(NodeId root, Frontier& frontier, Progress& progress);

  // Makes `node` a member, and returns its in-neighbours outside whose influence is now enough.
  std::span<const NodeId> join(NodeId node, double least);

  void count_arcs_and_reset();

  const Adjacency& in_;
  const AlgorithmOptions& options_;
  std::vector<double> influence_of_;  // By node. Negative for members.
  NodeQueue queue_;
  std::vector<bool> is_listed_;  // By node: in the frontier of a random DAG.
  Buffer<NodeId> passed_;
  Buffer<NodeId> offers_;  // The source of each arc that came from outside when its target joined.
  std::size_t offer_count_ = 0;

  NodeSet members_;
  std::vector<double> influences_;
  ArcId arc_count_ = 0;
};

}  // namespace flashover
