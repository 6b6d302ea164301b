// A first look at the reverse sets, which finds sentinels where a giant component forms.
//
// There, a large share of the sets hold the whole component, and any of its hubs covers them all.
// Once such a hub is taken as a seed, sampling can stop a set as soon as it arrives (the idea of
// HIST: Guo, Wang, Wei and Chen, SIGMOD 2020). The search counts members and stores no set.
#pragma once

#include <vector>

#include "algorithms/selection.hpp"

namespace flashover {

struct Survey {
  std::vector<Seed> sentinels;            // With rough gains. Empty on most graphs.
  std::uint64_t sets = 0;                 // The size of the last sample, which had those sentinels.
  std::vector<std::uint32_t> set_counts;  // Of that sample, by node.
};

Survey survey_reverse_sets(Backend& backend, NodeId most_sentinels, std::uint64_t rng_seed,
                           Progress& progress);

}  // namespace flashover
