#pragma once

#include <cstdint>

namespace flashover {

// The samples numbered [begin, end).
struct SampleRange {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;

  std::uint64_t size() const { return end - begin; }
};

}  // namespace flashover
