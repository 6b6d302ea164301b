// What the algorithms give.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algorithms/options.hpp"
#include "backend/backend.hpp"

namespace flashover {

struct Seed {
  NodeId node;
  double gain;  // The algorithm's own score at the pick.

  bool operator==(const Seed&) const = default;
};

// With probability `confidence`, the seeds reach at least `lower`, and no set of their size (or
// within their budget) reaches more than `upper`.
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
  bool was_stopped = false;        // If so, these are the best seeds so far, and may be too few.

  bool operator==(const Selection&) const = default;
};

struct Scores {
  std::vector<double> by_node;
  std::vector<std::string> notes = {};
  bool lower_is_better = false;
};

inline NodeSet nodes_of(std::span<const Seed> seeds) {
  NodeSet nodes;
  nodes.reserve(seeds.size());
  for (const Seed& seed : seeds) nodes.push_back(seed.node);
  return nodes;
}

}  // namespace flashover
