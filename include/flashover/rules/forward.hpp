// Which out-arcs are live in a world. A cascade is what its seeds reach along live arcs.
#pragma once

#include "flashover/rules/draws.hpp"

namespace flashover::rules {

// The out-arcs as plain pointers, into host or device memory.
struct ForwardView {
  const ArcId* offsets;
  const NodeId* targets;
  const Probability* widths;  // The arc's weight.
  const Probability* lows;    // LT only: the sum of the target's earlier in-weights.
};

// Independent cascade: one coin per arc. `at_source` is world_at(world, source), and `position` the
// arc's place in its row.
FLASHOVER_HOST_DEVICE bool is_live_ic(World at_source, std::uint32_t position, Probability width) {
  return draw(at_source, position) < width;
}

// Linear threshold: one draw per target, which falls in the interval of at most one of its in-arcs.
FLASHOVER_HOST_DEVICE bool is_live_lt(World world, NodeId target, Probability low,
                                      Probability width) {
  return draw(world, target) - low < width;
}

}  // namespace flashover::rules
