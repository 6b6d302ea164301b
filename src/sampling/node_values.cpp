#include "sampling/node_values.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace flashover {

NodeValues::NodeValues(std::span<const double> values, std::uint32_t repeats) {
  if (std::ranges::all_of(values, [](double value) { return value == 1; })) return;
  const double total = std::accumulate(values.begin(), values.end(), 0.0) * repeats;
  int exponent = 0;
  std::frexp(total, &exponent);
  // Half of the range is left for the rounding.
  unit_ = std::max(std::ldexp(2.0 / kMostUnits, exponent), std::numeric_limits<double>::min());
  units_.reserve(values.size());
  for (const double value : values) units_.push_back(std::llround(value / unit_));
}

}  // namespace flashover
