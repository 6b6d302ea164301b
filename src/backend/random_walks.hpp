// Batches of the random walks that sampling/walk_rule.hpp defines.
#pragma once

#include "backend/backend.hpp"

namespace flashover {

class WalkTables;

class RandomWalks {
 public:
  static constexpr std::uint32_t kMostWalks = 1024;  // From one start in one call.
  static constexpr std::uint32_t kLanes = 32;

  virtual ~RandomWalks() = default;

  // Sets the tables for the calls that follow, which they must outlive.
  virtual void load(const WalkTables& tables) = 0;

  // For each of `starts`, the sum of the totals of its walks number 0 to `walks` - 1, in the world
  // of the sample whose number is the start. It is 0 for a stop of degree 0.
  //
  // The order of summation is fixed, so that all backends give the same bits. Lane i adds up the
  // walks i, i + kLanes and so on. Then, while several lanes are left, the upper half of them is
  // added to the lower.
  //
  // Progress counts one per start and walk.
  virtual std::vector<double> sum_totals(std::span<const NodeId> starts, const Stream& stream,
                                         std::uint32_t walks, Progress& progress) = 0;
};

}  // namespace flashover
