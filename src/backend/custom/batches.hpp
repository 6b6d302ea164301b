// Cuts an operation into batches for a custom backend. They start small and grow while they are
// quick, so that a run shows progress and can be stopped even if the backend sees to neither.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "backend/backend.hpp"
#include "flashover/custom_backend.hpp"

namespace flashover::custom {

// As Backend::cascades().
std::vector<CascadeTally> tally_cascades(CustomBackend& backend, std::span<const NodeSet> seed_sets,
                                         const Stream& stream, SampleRange range,
                                         Progress& progress);

// Hands `take` the sets of each batch, and returns how many of all held a sentinel.
std::uint64_t sample_reverse_sets(CustomBackend& backend, NodeId site_count, NodeSet sentinels,
                                  const ReversePass& pass, SampleRange range, Progress& progress,
                                  const std::function<void(const ReverseSets&)>& take);

}  // namespace flashover::custom
