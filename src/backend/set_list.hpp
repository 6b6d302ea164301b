#pragma once

#include <cstdint>
#include <numeric>
#include <span>

#include "support/buffer.hpp"

namespace flashover {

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

  // For each of `item_count` items, the sets that hold it.
  SetList transposed(std::size_t item_count) const {
    SetList result;
    result.offsets.assign(item_count + 1, 0);
    for (const std::uint32_t item : items) ++result.offsets[item + 1];
    std::partial_sum(result.offsets.begin(), result.offsets.end(), result.offsets.begin());
    result.items.resize(items.size());
    Buffer<std::uint64_t> places = result.offsets;
    for (std::uint32_t set = 0; set < size(); ++set) {
      for (const std::uint32_t item : (*this)[set]) result.items[places[item]++] = set;
    }
    return result;
  }
};

}  // namespace flashover
