// What a coverage sample is to be: where its sets stop, whose members it keeps, and its size.
#pragma once

#include <span>

#include "algorithms/certified/sentinels.hpp"
#include "backend/reverse_family.hpp"

namespace flashover {

// A last gain of fewer sets cannot tell candidates from the rest.
inline constexpr double kTellingSets = 16;

struct SamplePlan {
  std::vector<Sentinel> sentinels;
  NodeSet candidates;
  std::uint64_t size = 0;
};

inline std::uint64_t scaled(std::uint64_t size, double factor) {
  return static_cast<std::uint64_t>(static_cast<double>(size) * factor);
}

// With no greedy pass to go by, takes as candidates plenty of the nodes that score best alone.
// `tolerance` is the survey's.
SamplePlan first_plan(Backend& backend, const Allowance& allowance, double tolerance,
                      std::uint64_t rng_seed, Progress& progress);

// Keeps the first `kept` sentinels. Sets are large again, so the sample starts small again.
SamplePlan plan_with_fewer(std::span<const Sentinel> sentinels, std::size_t kept,
                           const Allowance& allowance);

}  // namespace flashover
