// An unbiased estimate of the worth of the simple paths that are too long for the cycle method, by
// random walks (after Lu, Fan, Wu, Thuraisingham and Yang, 2014, Algorithm 2).
#pragma once

#include <memory>

#include "algorithms/options.hpp"
#include "backend/random_walks.hpp"
#include "sampling/walk_tables.hpp"

namespace flashover {

// `options.hops`, or less if the graph has too few nodes for so long a path.
std::uint32_t useful_hops(const Graph& graph, const AlgorithmOptions& options);

class LongPaths {
 public:
  // useful_hops() must exceed kExactHops.
  LongPaths(Backend& backend, const AlgorithmOptions& options, Progress& progress);

  // A node's estimate does not depend on which others are asked for.
  std::vector<double> estimate(std::span<const NodeId> nodes, Progress& progress);

 private:
  std::uint64_t walk_count_;
  std::uint64_t rng_seed_;
  WalkTables tables_;
  std::unique_ptr<RandomWalks> walks_;
};

}  // namespace flashover
