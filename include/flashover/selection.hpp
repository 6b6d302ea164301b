// Chosen seeds, and what is proved of them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "flashover/types.hpp"

namespace flashover {

struct Seed {
  NodeId node;  // Under a horizon, a site.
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

  NodeSet nodes() const {
    NodeSet listed;
    listed.reserve(seeds.size());
    for (const Seed& seed : seeds) listed.push_back(seed.node);
    return listed;
  }

  bool operator==(const Selection&) const = default;
};

}  // namespace flashover
