// The vocabulary that every layer shares.
#pragma once

#include <cstdint>

namespace flashover {

using NodeId = std::uint32_t;  // A node's rank in the order of names.
using ArcId = std::uint64_t;

// A probability in units of 2^-31. Integers make 0 and 1 exact, and samples equal on any hardware.
using Probability = std::uint32_t;
inline constexpr Probability kCertain = Probability{1} << 31;

enum class Model : std::uint8_t { kIndependentCascade, kLinearThreshold };

}  // namespace flashover
