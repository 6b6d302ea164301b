// The source of all randomness in a sample.
//
// Sample i of a stream is a pure function of (rng seed, stream, i): Philox gives its World, and a
// keyed hash gives each decision in that world, in any order and on any hardware.
#pragma once

#include <cstdint>

#include "flashover/types.hpp"

#if defined(__CUDACC__) || defined(__HIPCC__)
#define FLASHOVER_HOST_DEVICE __host__ __device__ inline
#else
#define FLASHOVER_HOST_DEVICE inline
#endif

namespace flashover::rules {

// An independent sequence of samples.
struct Stream {
  enum class Purpose : std::uint32_t { kSimulation, kSentinels, kSelection, kValidation };

  std::uint64_t rng_seed = 0;
  Purpose purpose = Purpose::kSimulation;
  std::uint32_t round = 0;
};

struct World {
  std::uint32_t offset;
  std::uint32_t salt;
};

struct Sample {
  World world;
  std::uint64_t spare_bits;  // Independent of the world.
};

// The hash is a Weyl step and two xorshift-multiply rounds, with the multipliers of Chris Wellons'
// lowbias32. The first step is linear, so a run of consecutive keys needs no multiplication for it.
inline constexpr std::uint32_t kHashStride = 0x9e3779b9;
inline constexpr int kHashFirstShift = 16;
inline constexpr std::uint32_t kHashFirstFactor = 0x7feb352d;
inline constexpr int kHashSecondShift = 15;
inline constexpr std::uint32_t kHashSecondFactor = 0x846ca68b;

// 32 random bits. The high ones are the best mixed.
FLASHOVER_HOST_DEVICE std::uint32_t hash(World world, std::uint32_t key) {
  std::uint32_t bits = world.offset + key * kHashStride;
  bits = (bits ^ (bits >> kHashFirstShift) ^ world.salt) * kHashFirstFactor;
  return (bits ^ (bits >> kHashSecondShift)) * kHashSecondFactor;
}

// Uniform in [0, kCertain), so `draw(world, key) < p` has probability p.
FLASHOVER_HOST_DEVICE Probability draw(World world, std::uint32_t key) {
  return hash(world, key) >> 1;
}

// Maps 32 random bits to [0, bound).
FLASHOVER_HOST_DEVICE std::uint32_t scale(std::uint32_t bits, std::uint32_t bound) {
  return static_cast<std::uint32_t>(std::uint64_t{bits} * bound >> 32);
}

// A node's own part of a world, keyed by position in its row. Arcs thus need no 32-bit number.
FLASHOVER_HOST_DEVICE World world_at(World world, NodeId node) {
  return {hash(world, node), world.salt};
}

// The world whose key 0 is `world`'s key `keys`.
FLASHOVER_HOST_DEVICE World skip(World world, std::uint32_t keys) {
  return {world.offset + keys * kHashStride, world.salt};
}

}  // namespace flashover::rules
