// A candidate with its gain or its load, and the one order in which both are ranked.
#pragma once

#include "cuda/device_array.hpp"
#include "sampling/random.hpp"

namespace flashover::gpu {

struct Score {
  Counter amount;
  NodeId candidate;
};

// Larger amounts first, and ties to the earlier candidate.
FLASHOVER_HOST_DEVICE bool outranks(const Score& a, const Score& b) {
  return a.amount != b.amount ? a.amount > b.amount : a.candidate < b.candidate;
}

}  // namespace flashover::gpu
