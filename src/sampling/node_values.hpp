// What nodes are worth, as integers, so that sums of them are the same in any order.
#pragma once

#include <cstdint>
#include <span>

#include "flashover/types.hpp"
#include "support/buffer.hpp"

namespace flashover {

class NodeValues {
 public:
  // No cascade is worth more units, so the squares of 2^32 cascades sum within 128 bits.
  static constexpr std::uint64_t kMostUnits = std::uint64_t{1} << 47;

  // `values` is by node, or empty if each is worth 1. A cascade counts a node `repeats` times at
  // most.
  NodeValues(std::span<const double> values, std::uint32_t repeats);

  bool are_all_one() const { return units_.empty(); }

  // A power of two, so whole values stay exact. It is 1 if all values are.
  double unit() const { return unit_; }
  std::span<const std::uint64_t> units() const { return units_; }  // Empty if all are 1.
  std::uint64_t units_of(NodeId node) const { return units_.empty() ? 1 : units_[node]; }

  double operator[](NodeId node) const { return static_cast<double>(units_of(node)) * unit_; }

 private:
  double unit_ = 1;
  Buffer<std::uint64_t> units_;
};

}  // namespace flashover
