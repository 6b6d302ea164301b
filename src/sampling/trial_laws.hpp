// Integer tables for the number of trials that a node makes in a reverse set.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "flashover/types.hpp"
#include "support/buffer.hpp"

namespace flashover {

// Each law is tabulated once, and known by its offset in tails().
class TrialLaws {
 public:
  // Offset 0 is always the law of no trials, so that it is safe to read.
  TrialLaws() { at_most_one(0); }

  // One trial with the given probability, else none.
  std::uint32_t at_most_one(Probability chance);
  std::uint32_t poisson(double mean);

  // Table after table of P(more than j trials), each ending in 0.
  const Buffer<Probability>& tails() const { return tails_; }

 private:
  std::uint32_t append(std::vector<Probability> table);

  Buffer<Probability> tails_;
  std::unordered_map<Probability, std::uint32_t> single_laws_;
  std::unordered_map<double, std::uint32_t> poisson_laws_;
};

}  // namespace flashover
