#pragma once

#include "backend/random_walks.hpp"

namespace flashover::cpu {

std::unique_ptr<RandomWalks> make_random_walks(Diffusion& diffusion, int threads);

}  // namespace flashover::cpu
