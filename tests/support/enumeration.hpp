// Exact spreads on tiny graphs, from the list of all live-edge worlds. It shares no code with the
// engine.
#pragma once

#include <cstdint>
#include <vector>

#include "sampling/question.hpp"
#include "support/graphs.hpp"

namespace flashover::test {

class Enumeration {
 public:
  // For at most 32 nodes, and few enough arcs to list every world.
  Enumeration(const ArcList& list, Model model, std::uint32_t deadline = 32);

  // For a model with live arcs. A horizon is built as a layered graph, whose nodes are the sites.
  Enumeration(const ArcList& list, const Question& question);

  double spread(const std::vector<NodeId>& seeds) const;
  double variance(const std::vector<NodeId>& seeds) const;

  // The largest spread of any k nodes.
  double optimum(NodeId k) const;

 private:
  struct World {
    double probability;
    std::vector<std::uint32_t> reach;  // For each node, a bit per node that it activates.
  };

  double moment(std::uint32_t seed_bits, int power) const;

  NodeId nodes_;
  std::vector<World> worlds_;
  std::vector<double> values_;  // Empty if all are 1.
  std::uint32_t active_bits_ = 0;
};

}  // namespace flashover::test
