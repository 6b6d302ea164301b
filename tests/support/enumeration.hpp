// Exact spreads on tiny graphs, from the list of all live-edge worlds. It shares no code with the
// engine.
#pragma once

#include <cstdint>
#include <vector>

#include "support/graphs.hpp"

namespace flashover::test {

class Enumeration {
 public:
  // For at most 32 nodes, and few enough arcs to list every world.
  Enumeration(const ArcList& list, Model model, std::uint32_t deadline = 32);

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
};

}  // namespace flashover::test
