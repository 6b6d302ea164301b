// Puts a backend through every operation and writes down the answers, to compare with another's.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "backend/backend.hpp"

namespace flashover {

// The counts are no multiples of a warp, or of a SIMD vector.
struct Workload {
  std::vector<NodeId> seed_counts = {1, 0, 9};  // Set i holds that many nodes, from node i on.
  std::uint64_t cascades = 37;
  std::uint64_t reverse_sets = 333;
  std::uint64_t first_sample = 5;
  NodeId candidate_spacing = 3;  // Every so many nodes is a candidate. None for 0.
  NodeSet sentinels = {};
  NodeId picks = 7;
};

struct Answer {
  std::string question;
  std::vector<std::uint64_t> values;
};

using Transcript = std::vector<Answer>;

Transcript transcribe(Backend& backend, const Workload& workload);

// One line on the first answer that differs, if one does.
std::optional<std::string> first_difference(const Transcript& actual, const Transcript& expected);

}  // namespace flashover
