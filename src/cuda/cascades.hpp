// Forward cascades on the GPU.
#pragma once

#include "backend/backend.hpp"
#include "cuda/sampler.hpp"

namespace flashover::gpu {

// Backend::cascades(), on a graph in device memory.
std::vector<CascadeTally> tally_cascades(Sampler& sampler, const ForwardView& graph,
                                         std::span<const NodeSet> seed_sets, const Stream& stream,
                                         SampleRange worlds, Progress& progress);

}  // namespace flashover::gpu
