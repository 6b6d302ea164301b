// Puts all nodes in order of score, again and again, by radix sort.
#pragma once

#include <cstdint>
#include <span>

#include "sampling/diffusion.hpp"

namespace flashover {

class ScoreSorter {
 public:
  explicit ScoreSorter(const Diffusion& diffusion);

  // The eligible nodes and then the others, each from the highest score down, with ties to the
  // earlier node. No score is negative.
  void sort(std::span<const double> scores, NodeSet& ranking);

 private:
  void sort_by_leading_bits(std::span<const double> scores);

  const Diffusion& diffusion_;
  Buffer<std::uint64_t> items_;  // A key, then the node.
  Buffer<std::uint64_t> spare_;
};

}  // namespace flashover
