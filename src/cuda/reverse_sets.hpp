// Reverse-reachable sets on the GPU: counted, or kept in a SetStore.
#pragma once

#include "backend/backend.hpp"
#include "cuda/sampler.hpp"
#include "cuda/set_store.hpp"

namespace flashover::gpu {

// Backend::count_hits(), on a graph in device memory.
std::uint64_t count_reverse_hits(Sampler& sampler, const ReverseView& graph, const NodeSet& seeds,
                                 const ReversePass& pass, SampleRange range, Progress& progress);

// ReverseFamily::add(), likewise.
void store_reverse_sets(Sampler& sampler, const ReverseView& graph, SetStore& store,
                        const ReversePass& pass, SampleRange range, Progress& progress);

}  // namespace flashover::gpu
