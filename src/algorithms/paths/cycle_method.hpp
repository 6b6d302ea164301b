// The exact worth of each node's simple paths of up to four arcs, without listing them (Lu, Fan,
// Wu, Thuraisingham and Yang, 2014, Algorithm 1). A path is worth the product of its weights times
// the value of its last node, and the path of no arcs counts.
#pragma once

#include <vector>

#include "flashover/progress.hpp"
#include "sampling/diffusion.hpp"

namespace flashover {

inline constexpr std::uint32_t kExactHops = 4;

// By node.
struct ShortPaths {
  std::vector<double> all;
  std::vector<double> longest;  // Those of exactly the greatest length.
};

// Over the paths of at most `hops` arcs, and at most kExactHops.
ShortPaths weigh_short_paths(const Diffusion& diffusion, std::uint32_t hops, Progress& progress);

}  // namespace flashover
