// Estimates what each node adds to those ranked above it, by last-to-first allocation (Algorithm 2
// and section 5 of Cheng et al., SIGIR 2014).
//
// Each node starts with its value. From the last to the first, each hands parts of what it holds to
// its leaders, best rank first: the higher-ranked nodes with a path to it of at most `depth` arcs
// through lower-ranked ones. The parts depend on the ranking alone, so threads work them out, and
// only the handing over is done in order.
#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/local/working_memory.hpp"
#include "flashover/progress.hpp"
#include "sampling/diffusion.hpp"

namespace flashover {

class LastToFirst {
 public:
  LastToFirst(const Diffusion& diffusion, std::uint32_t depth);
  ~LastToFirst();

  // Writes the scores by node, unless it is interrupted. They sum to the total value.
  void scan(const NodeSet& ranking, std::vector<double>& scores, Progress& progress);

 private:
  class Divider;

  NodeId scan_wave(const NodeSet& ranking, NodeId ranks_left, Progress& progress);

  const Diffusion& diffusion_;
  std::uint32_t depth_;
  Buffer<NodeId> ranks_;  // By node.
  Buffer<double> held_;   // By rank: the node's value and all that it was handed.
  Buffer<double> kept_;   // By rank: the part of that which it does not hand on.
  PerWorker<Divider> dividers_;
};

}  // namespace flashover
