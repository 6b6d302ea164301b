#pragma once

#include <cstdint>
#include <span>

#include "support/buffer.hpp"

namespace flashover::cpu {

// Sets of small integers, end to end in one array.
struct SetList {
  Buffer<std::uint64_t> offsets{0};
  Buffer<std::uint32_t> items;

  std::size_t size() const { return offsets.size() - 1; }

  std::span<const std::uint32_t> operator[](std::size_t set) const {
    return {items.data() + offsets[set], items.data() + offsets[set + 1]};
  }

  void append(const SetList& other) {
    for (std::size_t set = 1; set < other.offsets.size(); ++set) {
      offsets.push_back(items.size() + other.offsets[set]);
    }
    items.insert(items.end(), other.items.begin(), other.items.end());
  }

  void clear() {
    offsets.resize(1);
    items.clear();
  }
};

}  // namespace flashover::cpu
