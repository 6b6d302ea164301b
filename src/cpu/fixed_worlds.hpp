#pragma once

#include "backend/fixed_worlds.hpp"

namespace flashover::cpu {

// Keeps the live arcs of all worlds if they fit in `table_bytes`, and otherwise draws them as
// needed.
std::unique_ptr<FixedWorlds> make_fixed_worlds(Diffusion& diffusion, const Stream& stream,
                                               SampleRange range, int threads,
                                               std::size_t table_bytes = std::size_t{256} << 20);

}  // namespace flashover::cpu
