// The kernels of forward cascades, and what they are told. All pointers are into device memory.
#pragma once

#include <cstdint>

#include "cuda/sampler.hpp"
#include "sampling/pressure_rule.hpp"

namespace flashover::gpu {

// 128 bits, in the halves for which there are atomics.
struct WideSum {
  Counter low;
  Counter high;
};

struct ValueSums {
  WideSum values;
  WideSum squares;
};

// Part of a list of seeds. Parts may overlap.
struct SeedSpan {
  std::uint64_t begin;
  std::uint64_t end;
};

// Sample i is the cascade of seed set i / runs, in world i % runs of the range.
struct CascadeTask {
  ForwardView graph;
  const std::uint64_t* units;  // By node. Null if each is worth 1.
  const NodeId* seeds;
  const SeedSpan* sets;
  Stream stream;
  std::uint64_t first_world;
  std::uint64_t runs;
  ValueSums* sums;            // By set.
  std::uint64_t kept_set;     // The set whose values go to `run_values`, if there is such a set.
  std::uint64_t* run_values;  // By world.
};

// What a cascade needs beyond a plain search, and gets from a whole block.
struct BlockExtras {
  Model model;
  NodeId node_count;
  std::uint32_t horizon;
  std::uint32_t last_seeded_layer;
  PressureRule rule;

  // So many of the seeds that follow the only set join it one by one, each making a further set.
  std::uint64_t additions;

  // The details of set 0. Null if they are not wanted.
  Counter* activations;
  WideSum* step_values;

  // Each is null, or has a word for each node and each of `blocks` blocks.
  std::uint32_t blocks;
  NodeId* sources;           // Under a horizon: the layer before.
  std::uint32_t* pressures;  // Zero between samples. Null if the model has live arcs.
  NodeId* pressed;           // The nodes whose pressure is not zero.
};

// Live arcs without a horizon, in the three stages of the sampler.
void launch_searches(const Device& device, const CascadeTask& task, const Plan& plan);

// Any cascade, with a block for each. None is started twice, so it can be recorded as it goes.
void launch_blocks(const Device& device, const CascadeTask& task, const BlockExtras& extras,
                   const Plan& plan);

}  // namespace flashover::gpu
