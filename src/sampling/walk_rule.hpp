// How a random walk estimates the worth of the simple paths from its start, where a path is worth
// the product of its weights times the value of its last node.
//
// Each node u has a guide h(u), a guess at the worth of all that lies beyond it. A walk steps from
// v to u with probability w(v,u) h(u) / H(v), where H(v) makes these sum to 1, and ends when it
// meets itself. Dividing each path's worth by its probability makes the estimate unbiased, and that
// quotient is a product of one factor per node. One walk serves all lengths.
#pragma once

#include <cstddef>

#include "flashover/rules/reverse.hpp"
#include "sampling/random.hpp"
#include "support/unfused_product.hpp"

namespace flashover {

struct alignas(32) WalkStop {
  ArcId first_arc;
  std::uint32_t degree;  // 0 if nothing of value lies beyond.
  double carry;          // H / h: the factor of a node that a path leaves.
  double yield;          // value / h: the factor of its last node.
};

// The tables as plain pointers, into host or device memory.
struct WalkView {
  const WalkStop* stops;
  const NodeId* targets;  // Of the out-arcs.
  const AliasSlot* slots;
  std::uint32_t shortest;  // The lengths that count, in arcs.
  std::uint32_t longest;
};

struct Walk {
  World world;
  NodeId node;
  std::uint32_t number;
  double weight;
  double total;  // The estimate so far, over the guide of the start.
};

// `world` is that of the sample whose number is `start`, a stop whose degree is not 0.
FLASHOVER_HOST_DEVICE Walk begin_walk(const WalkView& view, World world, NodeId start,
                                      std::uint32_t number) {
  return {world_at(world, number), start, number, view.stops[start].carry, 0};
}

// Takes the step after `steps` earlier ones, and tells whether another follows. The walk's own
// `trail` holds its i-th node at i * stride, and has room for `view.longest` nodes.
FLASHOVER_HOST_DEVICE bool take_step(const WalkView& view, Walk& walk, std::uint32_t steps,
                                     NodeId* trail, std::size_t stride) {
  const WalkStop& from = view.stops[walk.node];
  // The whole part of one scaled draw picks the slot, and its fraction is the coin.
  const std::uint64_t point = std::uint64_t{hash(walk.world, steps)} * from.degree;
  const ArcId arc = from.first_arc + (point >> 32);
  const NodeId next =
      view.slots[arc].choose(view.targets[arc], static_cast<std::uint32_t>(point) >> 1);

  bool is_new = next != walk.node;
  for (std::uint32_t i = 0; i < steps; ++i) is_new &= trail[i * stride] != next;
  trail[steps * stride] = walk.node;

  const WalkStop& to = view.stops[next];
  if (steps + 1 >= view.shortest) {
    walk.total += unfused_product(walk.weight * static_cast<double>(is_new), to.yield);
  }
  walk.weight *= to.carry;
  walk.node = next;
  return is_new & (to.degree > 0) & (steps + 1 < view.longest);
}

}  // namespace flashover
