#include "algorithms/certified/confidence.hpp"

#include <algorithm>
#include <cmath>

#include "support/portable_log.hpp"

namespace flashover {

SampleSchedule::SampleSchedule(std::uint32_t sample_number, std::uint64_t first_size, double risk)
    : first_size_(first_size),
      step_((first_size + 3) / 4),
      risk_(risk * share_of_risk(sample_number)) {}

std::uint64_t SampleSchedule::size_for(std::uint64_t wanted) const {
  if (wanted <= first_size_) return first_size_;
  return first_size_ + (wanted - first_size_ + step_ - 1) / step_ * step_;
}

double SampleSchedule::exponent(std::uint64_t size) const {
  return -portable_log(risk_ * share_of_risk((size - first_size_) / step_));
}

// Unequal chances only lower the variance, so their mean serves for all.
double Trials::deviation(double chance) const {
  const double variance = count * chance * (1 - chance);
  return (exponent / 3 + std::sqrt(exponent * exponent / 9 + 2 * exponent * variance)) / count;
}

// chance + deviation(chance) is concave and exceeds `share` at `share`, so it crosses once below.
double Trials::least_chance(double share) const {
  double low = 0;
  double high = share;
  for (int halving = 0; halving < 60; ++halving) {
    const double middle = (low + high) / 2;
    (middle + deviation(middle) < share ? low : high) = middle;
  }
  return low;
}

// The deviation peaks at one half. Each bound on it bounds the chance, and so gives a tighter one.
double Trials::largest_shortfall(double share) const {
  double shortfall = deviation(0.5);
  for (int round = 0; round < 8; ++round) shortfall = deviation(std::min(share + shortfall, 0.5));
  return shortfall;
}

// Stake a part b of one's wealth on each size X exceeding m, so that it is multiplied by 1 + b x,
// with x = X/m - 1. If the mean is at most m, the wealth ever reaches 1/risk with probability at
// most `risk` (Ville's inequality). As x >= -1, ln(1 + b x) >= b x - c x^2 with c = -ln(1 - b) - b,
// which takes only the tally's two sums, and is a quadratic in 1/m. Several stakes share the risk.
double least_mean(const CascadeTally& tally, double risk) {
  constexpr int kStakes = 12;
  const double exponent = -portable_log(risk / kStakes);
  const auto runs = static_cast<double>(tally.runs);
  const auto sum = static_cast<double>(tally.sum);
  const auto squares = static_cast<double>(tally.sum_of_squares);
  double least = 0;
  for (int halvings = 0; halvings < kStakes; ++halvings) {
    const double stake = std::ldexp(0.8, -halvings);
    const double curve = -portable_log(1 - stake) - stake;
    const double linear = (stake + 2 * curve) * sum;
    const double constant = (stake + curve) * runs + exponent;
    const double discriminant = linear * linear - 4 * curve * squares * constant;
    if (discriminant < 0) continue;
    least = std::max(least, (linear + std::sqrt(discriminant)) / (2 * constant));
  }
  return least;
}

}  // namespace flashover
