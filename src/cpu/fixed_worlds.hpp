#pragma once

#include "backend/fixed_worlds.hpp"

namespace flashover::cpu {

std::unique_ptr<FixedWorlds> make_fixed_worlds(Diffusion& diffusion, const Stream& stream,
                                               SampleRange range, int threads);

}  // namespace flashover::cpu
