// The kernels behind FixedWorlds. Pointers are to device memory, and sets of nodes by world are bit
// matrices with a row for each node.
#pragma once

#include "cuda/sampler.hpp"

namespace flashover::gpu {

struct Worlds {
  ForwardView graph;
  const std::uint64_t* units;  // Null if each node is worth 1.
  Stream stream;
  std::uint64_t first;
  std::uint64_t count;
  std::uint32_t row_words;
};

// Sample i covers what all `seeds` reach in world i.
struct CoverTask {
  Worlds worlds;
  const NodeId* seeds;
  std::uint64_t seed_count;
  std::uint32_t* covered;
  std::uint64_t* gains;  // By world.
};

// Sample i is the search from node i / worlds.count in world i % worlds.count.
struct GainTask {
  Worlds worlds;
  const NodeId* nodes;
  Counter* sums;  // Two a node: of the low 32 bits of each world's gain, and of the rest.
  const std::uint32_t* avoided;    // The covered bits, unless there is a deadline.
  const std::uint32_t* uncounted;  // The covered bits, if there is one.

  const std::uint32_t* above_hub = nullptr;  // Who reaches the hub.
  const std::uint32_t* below_hub = nullptr;  // What the seeds and the hub cover.
  const std::uint64_t* hub_gains = nullptr;  // By world.
};

// One step against the live arcs from `frontier`. What is new goes into `next` and `found`.
struct AncestorStep {
  Worlds worlds;
  std::uint64_t words;  // Of a matrix.
  const std::uint32_t* frontier;
  std::uint32_t* next;
  std::uint32_t* found;
  std::uint32_t* has_grown;  // Becomes 1 if anything is new.
};

void launch_cover(const Device& device, const CoverTask& task, const Plan& plan);
void launch_gains(const Device& device, const GainTask& task, const Plan& plan);
void launch_ancestor_step(const Device& device, const AncestorStep& step);

}  // namespace flashover::gpu
