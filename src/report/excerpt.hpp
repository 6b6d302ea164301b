// The part of a network that is worth drawing: all of a small one, or else the surroundings of the
// first seeds.
#pragma once

#include <span>
#include <vector>

#include "graph/graph.hpp"

namespace flashover::report {

struct Excerpt {
  // Its ends are places in `nodes`.
  struct Link {
    std::size_t from;
    std::size_t to;
    bool is_mutual;
    bool is_branch;  // `to` was found through it.
  };

  NodeSet nodes;
  std::vector<Link> links;     // The branches first, in the order found.
  std::size_t seed_count = 0;  // Of the seeds whose surroundings these are. 0 for a whole network.
  bool has_all_links = true;   // If not, the lightest are left out.
};

// `chances` holds each node's probability of becoming active.
Excerpt excerpt_of(const Graph& graph, const NodeSet& seeds, std::span<const double> chances);

}  // namespace flashover::report
