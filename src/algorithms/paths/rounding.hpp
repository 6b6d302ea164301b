// Scores are long sums and differences, whose last bits depend on the order of their terms.
// Rounding those bits away lets equal scores tie, and makes a score that has been used up exactly
// 0.
#pragma once

#include <bit>
#include <cstdint>

namespace flashover {

inline constexpr int kNoisyBits = 12;
inline constexpr double kNoise = 0x1p-40;  // What those bits are worth beside the whole.

inline double without_noise(double score) {
  constexpr std::uint64_t kLastKept = std::uint64_t{1} << kNoisyBits;
  const auto bits = std::bit_cast<std::uint64_t>(score);
  return std::bit_cast<double>((bits + kLastKept / 2) & ~(kLastKept - 1));
}

// What is left of `whole` after `part`, and never less than 0.
inline double remainder_of(double whole, double part) {
  return whole - part > whole * kNoise ? whole - part : 0;
}

}  // namespace flashover
