// A logarithm that gives the same bits everywhere, which the C library's does not promise.
#pragma once

#include <cmath>
#include <numbers>

namespace flashover {

// ln(x) for finite x > 0, to a few units in the last place.
inline double portable_log(double x) {
  int exponent = 0;
  double mantissa = std::frexp(x, &exponent);
  if (mantissa < std::numbers::sqrt2 / 2) {
    mantissa *= 2;
    --exponent;
  }
  // ln(m) = 2 (z + z^3/3 + z^5/5 + ...), and here |z| < 0.172.
  const double z = (mantissa - 1) / (mantissa + 1);
  double series = 0;
#pragma GCC unroll 11
  for (int odd = 21; odd >= 1; odd -= 2) series = series * (z * z) + 1.0 / odd;
  return exponent * std::numbers::ln2 + 2 * z * series;
}

}  // namespace flashover
