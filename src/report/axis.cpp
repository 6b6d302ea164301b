#include "report/axis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "report/markup.hpp"
#include "support/round_number.hpp"

namespace flashover::report {
namespace {

constexpr double kSlack = 1e-9;     // For quotients that should be whole.
constexpr double kLargest = 1e300;  // Beyond it and its inverse, steps overflow or vanish.

// For 10^power seconds.
std::string time_label(int power) {
  if (power >= 0) return whole(std::pow(10, power)) + " s";
  if (power >= -3) return whole(std::pow(10, power + 3)) + " ms";
  return whole(std::pow(10, power + 6)) + " µs";
}

}  // namespace

Axis::Axis(Scale scale, double low, double high, int parts)
    : scale_(scale), low_(std::min(low, kLargest)), high_(std::min(high, kLargest)) {
  if (high_ < 1 / kLargest) low_ = high_ = 0;
  if (scale == Scale::kSeconds) {
    tick_decades(parts);
  } else {
    tick_evenly(parts);
  }
}

void Axis::tick_evenly(int parts) {
  if (high_ - low_ <= kSlack * high_) {
    high_ = high_ > 0 ? 1.1 * high_ : 1;
    low_ *= 0.9;
  }
  double step = round_number_from((high_ - low_) / parts);
  if (scale_ == Scale::kWhole) {
    step = std::max(step, 1.0);
  } else {
    low_ = std::floor(low_ / step + kSlack) * step;
    high_ = std::ceil(high_ / step - kSlack) * step;
  }
  const int decimals = std::max(0, -static_cast<int>(std::floor(std::log10(step) + kSlack)));
  const double first = std::ceil(low_ / step - kSlack);
  for (int i = 0; first + i <= high_ / step + kSlack; ++i) {
    const double value = (first + i) * step;
    ticks_.push_back({value, decimals > 4 ? fmt::format("{:g}", value) : figure(value, decimals)});
  }
}

void Axis::tick_decades(int parts) {
  const auto first = static_cast<int>(std::floor(std::log10(low_) - 0.25));
  const auto last = static_cast<int>(std::ceil(std::log10(high_) + 0.25));
  low_ = std::pow(10, first);
  high_ = std::pow(10, last);
  for (int power = first; power <= last; power += (last - first + parts - 1) / parts) {
    ticks_.push_back({std::pow(10, power), time_label(power)});
  }
}

double Axis::share_of(double value) const {
  value = std::clamp(value, low_, high_);
  if (scale_ == Scale::kSeconds) return std::log(value / low_) / std::log(high_ / low_);
  return (value - low_) / (high_ - low_);
}

}  // namespace flashover::report
