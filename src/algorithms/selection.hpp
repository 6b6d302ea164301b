// What the algorithms give.
#pragma once

#include <string>
#include <vector>

#include "algorithms/options.hpp"
#include "backend/backend.hpp"
#include "flashover/selection.hpp"

namespace flashover {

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
