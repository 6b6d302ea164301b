#pragma once

#include "backend/iteration.hpp"

namespace flashover::cpu {

std::unique_ptr<Iteration> make_iteration(Diffusion& diffusion, int threads);

}  // namespace flashover::cpu
