// What every seed-selection algorithm takes and gives.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "backend/backend.hpp"

namespace flashover {

struct SelectOptions {
  NodeId k = 1;
  std::uint64_t rng_seed = 1;

  // For `certified`.
  double certify = 0.9;              // The ratio to aim for.
  std::optional<double> confidence;  // By default 1 - 1/n, and at least 0.9999.
};

struct Seed {
  NodeId node;
  double gain;  // The algorithm's own score at the pick.

  bool operator==(const Seed&) const = default;
};

// With probability `confidence`, the seeds reach at least `lower`, and no set of their size reaches
// more than `upper`.
struct Certificate {
  double lower;
  double upper;
  double confidence;

  double ratio() const { return lower / upper; }
  bool operator==(const Certificate&) const = default;
};

struct Selection {
  std::vector<Seed> seeds;  // In pick order.
  std::optional<Certificate> certificate;
  std::vector<std::string> notes;  // What the user should know about this run.

  bool operator==(const Selection&) const = default;
};

inline NodeSet nodes_of(std::span<const Seed> seeds) {
  NodeSet nodes;
  nodes.reserve(seeds.size());
  for (const Seed& seed : seeds) nodes.push_back(seed.node);
  return nodes;
}

}  // namespace flashover
