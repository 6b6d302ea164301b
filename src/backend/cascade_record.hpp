// What Backend::record_cascades() is asked, and what it answers. Its worlds are those of
// Backend::cascades(), and its progress counts one per world.
#pragma once

#include <cstdint>
#include <vector>

#include "backend/backend.hpp"

namespace flashover {

// A site may be listed more than once, and then adds nothing.
struct RecordRequest {
  NodeSet start;
  NodeSet additions = {};      // They join `start` one by one.
  bool wants_details = false;  // Of the cascades of `start` alone.
};

// Values are in the units of Diffusion::values().
struct CascadeRecord {
  // Entry i is for `start` and the first i additions.
  std::vector<CascadeTally> prefixes;

  // By world of the range: the value that `start` and all additions reach.
  std::vector<std::uint64_t> run_values;

  // The details, summed over the worlds, or empty if they were not asked for.

  // By node: how often it became active. Under a horizon, each step counts.
  std::vector<std::uint64_t> activations;

  // The value that became active at each step, up to the last step at which that is above 0. The
  // first entry is for step 0, the seeds; under a horizon it is for step 1.
  std::vector<__uint128_t> step_values;

  bool operator==(const CascadeRecord&) const = default;
};

// Adds term by term, and lengthens `sums` to fit.
template <class Sum>
void add_each(std::vector<Sum>& sums, const std::vector<Sum>& terms) {
  if (sums.size() < terms.size()) sums.resize(terms.size());
  for (std::size_t i = 0; i < terms.size(); ++i) sums[i] += terms[i];
}

// Takes in the sums of other worlds: all but their `run_values`.
inline void add_sums(CascadeRecord& record, const CascadeRecord& other) {
  add_each(record.prefixes, other.prefixes);
  add_each(record.activations, other.activations);
  add_each(record.step_values, other.step_values);
}

}  // namespace flashover
