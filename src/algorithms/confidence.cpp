#include "algorithms/confidence.hpp"

#include <algorithm>
#include <cmath>

#include "support/portable_log.hpp"

namespace flashover {
namespace {

// Sums to 1 over index = 0, 1, ...
double share_of_risk(std::uint64_t index) {
  const auto next = static_cast<double>(index + 1);
  return 1 / (next * (next + 1));
}

}  // namespace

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

}  // namespace flashover
