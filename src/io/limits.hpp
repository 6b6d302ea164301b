// What the readers refuse as beyond any real use, and the check for memory that is not there.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace flashover {

inline constexpr std::uint64_t kMaxNodes = (std::uint64_t{1} << 31) - 1;
inline constexpr std::size_t kMaxLineBytes = std::size_t{64} << 20;
inline constexpr std::size_t kMaxNameBytes = std::size_t{64} << 10;
inline constexpr int kMaxNesting = 100;
inline constexpr double kMaxValue = 1e100;  // So that no sum of weights overflows.

// An archive may expand to the larger of this size and this multiple of its own.
inline constexpr std::size_t kFreeExpansionBytes = std::size_t{64} << 20;
inline constexpr std::size_t kMaxExpansionRatio = 250;

// Throws an Error that names `purpose` unless the machine, the container and the process's limits
// all have `bytes` more to give. Being refused early beats being killed late.
void require_memory(std::uint64_t bytes, std::string_view purpose);

// The same for a graph of this size.
void require_graph_memory(std::uint64_t nodes, std::uint64_t arcs, std::string_view purpose);

}  // namespace flashover
