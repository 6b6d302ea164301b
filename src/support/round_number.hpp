#pragma once

#include <cmath>
#include <initializer_list>

namespace flashover {

// The least of 1, 2, 5, 10, 20 and so on, or of their tenths, that is `least` or more. That is
// above 0.
inline double round_number_from(double least) {
  constexpr double kSlack = 1e-9;
  const double decade = std::pow(10, std::floor(std::log10(least)));
  for (const double digit : {1, 2, 5}) {
    if (digit * decade >= least * (1 - kSlack)) return digit * decade;
  }
  return 10 * decade;
}

}  // namespace flashover
