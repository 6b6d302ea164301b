// What the readers refuse as beyond any real use.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "support/memory.hpp"

namespace flashover {

inline constexpr std::uint64_t kMaxNodes = (std::uint64_t{1} << 31) - 1;
inline constexpr std::size_t kMaxLineBytes = std::size_t{64} << 20;
inline constexpr std::size_t kMaxNameBytes = std::size_t{64} << 10;
inline constexpr int kMaxNesting = 100;
inline constexpr double kMaxValue = 1e100;  // So that no sum of weights overflows.

// An archive may expand to the larger of this size and this multiple of its own.
inline constexpr std::size_t kFreeExpansionBytes = std::size_t{64} << 20;
inline constexpr std::size_t kMaxExpansionRatio = 250;

inline void require_graph_memory(std::uint64_t nodes, std::uint64_t arcs,
                                 std::string_view purpose) {
  constexpr std::uint64_t kBytesPerNode = 28;  // A name, two offsets and a counter.
  constexpr std::uint64_t kBytesPerArc = 16;   // A neighbour and a weight, each way.
  require_memory(nodes * kBytesPerNode + arcs * kBytesPerArc, purpose);
}

}  // namespace flashover
