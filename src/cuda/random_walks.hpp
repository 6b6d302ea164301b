#pragma once

#include "backend/random_walks.hpp"
#include "cuda/resident_graph.hpp"

namespace flashover::gpu {

std::unique_ptr<RandomWalks> make_random_walks(Diffusion& diffusion, ResidentGraph& graph,
                                               Device& device);

}  // namespace flashover::gpu
