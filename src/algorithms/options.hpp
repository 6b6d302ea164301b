// The settings of every algorithm. Each member is the command-line option of the same name, and
// algorithm_table.cpp says which algorithm reads which.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "flashover/types.hpp"

namespace flashover {

struct AlgorithmOptions {
  enum class Dag : std::uint8_t { kGreedy, kRandom };

  // When to stop picking. `budget` or `reach` takes the place of `k`. A ranking's `k` is the number
  // of leading nodes that matter.
  NodeId k = 1;
  std::optional<double> budget = {};
  std::optional<double> reach = {};

  std::uint64_t rng_seed = 1;

  double certify = 0.9;                   // The ratio to aim for.
  std::optional<double> confidence = {};  // By default 1 - 1/n, and at least 0.9999.

  std::optional<std::uint64_t> samples = {};  // Worlds, permutations or reverse sets.

  double theta = 1.0 / 320;
  std::optional<NodeId> dag_size = {};
  Dag dag = Dag::kGreedy;

  double damping = 0.85;

  std::uint32_t hops = 4;
  std::uint64_t walks = 1000;
  double prune = 1.0 / 1000;

  std::uint32_t depth = 1;
  std::uint32_t rounds = 10;
  std::string initial = "degree";  // Or inverse-degree, strength, pagerank, random.
  NodeSet initial_order = {};      // These nodes go first, in this order.
};

}  // namespace flashover
