#pragma once

#include "backend/fixed_worlds.hpp"
#include "cuda/resident_graph.hpp"
#include "cuda/sampler.hpp"

namespace flashover::gpu {

std::unique_ptr<FixedWorlds> make_fixed_worlds(Diffusion& diffusion, ResidentGraph& graph,
                                               Sampler& sampler, const Stream& stream,
                                               SampleRange range);

}  // namespace flashover::gpu
