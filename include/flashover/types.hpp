// The vocabulary that every layer shares.
#pragma once

#include <cstdint>
#include <vector>

namespace flashover {

using NodeId = std::uint32_t;  // A node's rank in the order of names.
using ArcId = std::uint64_t;
using NodeSet = std::vector<NodeId>;  // Distinct nodes, in any order.

// A probability in units of 2^-31. Integers make 0 and 1 exact, and samples equal on any hardware.
using Probability = std::uint32_t;
inline constexpr Probability kCertain = Probability{1} << 31;

// The first two numbers are stored in .flo files.
enum class Model : std::uint8_t {
  kIndependentCascade = 0,
  kLinearThreshold = 1,
  kListenOnce,  // A node heeds all of its in-neighbours, or none.
  kThreshold,   // A node adopts when a function of its active in-weight passes its threshold.
  kDecreasing,  // Each attempt on a node is less likely to succeed than the last.
  kCustom,      // The caller's own rule.
};

}  // namespace flashover
