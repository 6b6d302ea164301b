// A first look at the reverse sets, which finds sentinels where a giant component forms.
//
// There, a large share of the sets hold the whole component, and any of its hubs covers them all.
// Once such a hub is taken as a seed, sampling can stop a set as soon as it arrives (the idea of
// HIST: Guo, Wang, Wei and Chen, SIGMOD 2020). It can stop far sooner at the hub's shadows: other
// hubs that it all but surely activates. The search counts members and stores no set.
#pragma once

#include <span>
#include <vector>

#include "algorithms/certified/allowance.hpp"

namespace flashover {

struct Sentinel {
  NodeId node;
  double gain;             // A rough estimate.
  std::uint64_t found_in;  // The size of the sample that showed it.
  NodeSet shadows;
};

// The sites at which sets may stop, the active ones included, in ascending order.
NodeSet stopping_nodes(const Diffusion& diffusion, std::span<const Sentinel> sentinels);

struct Survey {
  std::vector<Sentinel> sentinels;  // None on most graphs.
  std::uint64_t sets = 0;           // The size of the last sample, which stopped at them.
  std::uint64_t stopped_sets = 0;
  std::vector<std::uint32_t> set_counts;  // Of the other sets, by node.
};

// Finds sentinels within the allowance, and leaves enough other sites to use up the rest. Shadows
// add about the share `tolerance` at most to what the first sentinel reaches.
Survey survey_reverse_sets(Backend& backend, const Allowance& allowance, double tolerance,
                           std::uint64_t rng_seed, Progress& progress);

}  // namespace flashover
