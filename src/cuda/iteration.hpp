#pragma once

#include "backend/iteration.hpp"
#include "cuda/resident_graph.hpp"

namespace flashover::gpu {

std::unique_ptr<Iteration> make_iteration(Diffusion& diffusion, ResidentGraph& graph,
                                          Device& device);

}  // namespace flashover::gpu
