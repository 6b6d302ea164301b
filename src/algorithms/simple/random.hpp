#pragma once

#include <cstddef>
#include <cstdint>

#include "flashover/types.hpp"

namespace flashover {

// The first `count` of `nodes` in a uniformly random order, which depends on the seed alone.
NodeSet draw_nodes(const NodeSet& nodes, std::size_t count, std::uint64_t rng_seed);

}  // namespace flashover
