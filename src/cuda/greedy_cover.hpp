// Greedy maximum coverage over the shared sets, with no word from the host between two picks.
#pragma once

#include <cstdint>
#include <vector>

#include "cuda/primitives.hpp"
#include "cuda/set_store.hpp"

namespace flashover::gpu {

// Makes `count` picks, and uses up `gains` in doing so. Leaves in `held` the number of picks in
// each set.
std::vector<Score> pick_greedily(Device& device, const SharedSets& shared,
                                 DeviceArray<Score>& gains, NodeId count,
                                 DeviceArray<std::uint32_t>& held, Progress& progress);

}  // namespace flashover::gpu
