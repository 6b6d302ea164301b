// The threshold and decreasing models (Kempe, Kleinberg and Tardos, 2003, section 4).
//
// Each active in-neighbour adds to the pressure on a node: its weight, or one attempt. The node
// draws once, and adopts as soon as the chance that goes with its pressure passes that draw. Since
// the chance never falls, a world is a monotone function of the seeds, whatever the order of
// attempts.
#pragma once

#include "sampling/random.hpp"

namespace flashover {

struct PressureRule {
  // Chances are listed at knots, and interpolated between them. Each pressure below 1024 is a knot,
  // and from there on each doubling has 512.
  static constexpr int kKnotBits = 9;

  const Probability* chances;  // In host or device memory. Null under a fixed threshold.
  Probability fixed_threshold;
  bool counts_attempts;

  // Weights were rounded down, and three of 1/6 must reach 1/2. So they are rounded up here.
  FLASHOVER_HOST_DEVICE std::uint32_t pressure_of(Probability weight) const {
    return weight == 0 ? 0 : (counts_attempts ? 0 : weight) + 1;
  }

  FLASHOVER_HOST_DEVICE Probability chance_at(std::uint32_t pressure) const {
    if (chances == nullptr) return pressure >= fixed_threshold ? kCertain : 0;
    const int shift = 31 - kKnotBits - leading_zeros(pressure | 1U << kKnotBits);
    const Probability* const knot = chances + (shift << kKnotBits) + (pressure >> shift);
    const std::uint64_t beyond = pressure & ((1U << shift) - 1);
    return knot[0] + static_cast<Probability>((knot[1] - knot[0]) * beyond >> shift);
  }

  FLASHOVER_HOST_DEVICE bool adopts(World world, NodeId node, std::uint32_t pressure) const {
    return draw(world, node) < chance_at(pressure);
  }

  FLASHOVER_HOST_DEVICE static int leading_zeros(std::uint32_t bits) {
#ifdef __CUDA_ARCH__
    return __clz(static_cast<int>(bits));
#else
    return __builtin_clz(bits);
#endif
  }
};

}  // namespace flashover
