// What a run may pick: which sites, and how many, or for how much.
#pragma once

#include <algorithm>

#include "algorithms/lazy_greedy.hpp"

namespace flashover {

// A cost to divide by. What is free comes before anything else, in the order of its gains.
inline double as_divisor(double cost) { return std::max(cost, 1e-100); }

// Without costs, each site costs 1 and the limit is k.
class Allowance {
 public:
  Allowance(const Diffusion& diffusion, double limit);

  const Diffusion& diffusion() const { return diffusion_; }
  bool has_costs() const { return !diffusion_.question().costs.empty(); }
  double limit() const { return limit_; }
  double cost_of(NodeId site) const { return diffusion_.cost_of(site); }

  bool admits(NodeId site) const {
    return diffusion_.is_eligible(site) && fits_budget(cost_of(site), limit_);
  }
  NodeId admitted_count() const { return admitted_count_; }
  NodeId most_picks() const { return most_picks_; }

  // What no admitted picks can exceed, from the structure of the graph alone.
  double largest_spread() const;

 private:
  const Diffusion& diffusion_;
  double limit_;
  NodeId admitted_count_ = 0;
  NodeId most_picks_ = 0;
};

// By what a site reaches in one step: seeds for when there is no time for more, or nothing to gain.
std::vector<Seed> strongest_sites(const Allowance& allowance);

}  // namespace flashover
