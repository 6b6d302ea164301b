// Confidence bounds: on a probability from trials, and on a mean from simulated cascades.
#pragma once

#include <cstdint>

#include "backend/backend.hpp"

namespace flashover {

// The part of a risk that attempt `index` may take. These sum to 1 over 0, 1, ...
inline double share_of_risk(std::uint64_t index) {
  const auto next = static_cast<double>(index + 1);
  return 1 / (next * (next + 1));
}

// The sizes at which one sample may be looked at, and the risk that each look may take.
//
// A run draws samples number 0, 1, ..., and grows each in steps of a quarter of its first size.
// Step s of sample i gets the share 1 / ((i+1)(i+2) (s+1)(s+2)) of the risk, and these sum to 1.
// Bernstein's bound comes from a supermartingale, so it holds at each step however the passes that
// lead there were chosen. The run may thus grow, stop or start afresh as the data suggest.
class SampleSchedule {
 public:
  SampleSchedule(std::uint32_t sample_number, std::uint64_t first_size, double risk);

  // The least allowed size that is at least `wanted`.
  std::uint64_t size_for(std::uint64_t wanted) const;

  // For a look at an allowed size.
  double exponent(std::uint64_t size) const;

 private:
  std::uint64_t first_size_;
  std::uint64_t step_;
  double risk_;
};

// Each sample has a block of stream rounds, one for each of its passes.
inline Stream first_pass_of(std::uint32_t sample_number, std::uint64_t rng_seed,
                            Stream::Purpose purpose) {
  return {rng_seed, purpose, sample_number << 16};
}

// Independent trials, by Bernstein's inequality: their share of hits strays from their mean chance
// p, in a given direction, by more than deviation(p) with probability at most exp(-exponent).
struct Trials {
  double count;
  double exponent;

  // As a share of the trials.
  double deviation(double chance) const;

  // The count at which deviation(chance) is `deviation`.
  static double count_for(double deviation, double chance, double exponent) {
    return 2 * exponent * (chance * (1 - chance) + deviation / 3) / (deviation * deviation);
  }

  // No chance below this makes so large a share of hits plausible.
  double least_chance(double share) const;

  // The most by which a chance can exceed its share of hits, if that share is at most `share`.
  double largest_shortfall(double share) const;
};

// A lower bound on the expected cascade size. With probability 1 - risk it holds at every look at a
// growing tally, however heavy the tail of the sizes.
double least_mean(const CascadeTally& tally, double risk);

}  // namespace flashover
