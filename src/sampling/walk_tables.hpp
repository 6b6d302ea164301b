// The tables behind walk_rule.hpp. A node's guide is the worth of all walks from it, simple or not,
// so an estimate varies mainly with whether its walk stays simple.
#pragma once

#include <span>
#include <vector>

#include "flashover/progress.hpp"
#include "sampling/diffusion.hpp"
#include "sampling/walk_rule.hpp"

namespace flashover {

// By node: the sum, over its walks of 0 to `hops` arcs, of the weight times the `worth` of the last
// node. Sums that would overflow stop at 1e290.
std::vector<double> sum_over_walks(const Diffusion& diffusion, std::span<const double> worth,
                                   std::uint32_t hops, Progress& progress);

class WalkTables {
 public:
  // For paths of `shortest` to `longest` arcs, both at least 1. `diffusion` must outlive this.
  WalkTables(const Diffusion& diffusion, std::uint32_t shortest, std::uint32_t longest,
             Progress& progress);

  WalkView view() const { return {stops_.data(), targets_, slots_.data(), shortest_, longest_}; }
  std::span<const WalkStop> stops() const { return stops_; }
  std::span<const AliasSlot> slots() const { return slots_; }

  // What turns the total of a walk from `start` into an estimate.
  double guide(NodeId start) const { return guides_[start]; }

 private:
  std::uint32_t shortest_;
  std::uint32_t longest_;
  const NodeId* targets_;
  std::vector<double> guides_;
  Buffer<WalkStop> stops_;
  Buffer<AliasSlot> slots_;
};

}  // namespace flashover
