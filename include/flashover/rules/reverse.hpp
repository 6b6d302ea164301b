// What a reverse-reachable set holds: its root, and every node that reaches it along live arcs.
//
// A member draws a number of trials, and each trial names one in-neighbour, which joins the set.
// Under LT there is at most one trial. Under IC an arc of probability p is live if a Poisson
// process of rate -ln(1 - p) hits it, so the trials of a node are a Poisson number of independent
// picks, and repeats do no harm. The cost is thus that of the live arcs, not of all in-arcs.
//
// Most sets of a weak network would hold their root alone. Those are not sampled: each node has a
// root mass, an event that includes all worlds in which it makes a trial, and sets are drawn given
// that event. The spread of S is then
//
//     sum over S of value * (1 - mass)  +  total of value * mass  *  P(a sampled set meets S).
//
// Under a horizon the members are sites: a trial leads one step back, and step 1 makes none.
#pragma once

#include "flashover/rules/draws.hpp"

namespace flashover::rules {

struct alignas(16) ReverseNode {
  // A node with a near-certain in-arc, which would attract countless picks, tries each arc once.
  static constexpr std::uint32_t kEveryArc = 0xffffffff;

  ArcId first_arc;
  std::uint32_t degree;
  std::uint32_t law;  // Where its table starts in ReverseView::tails, or kEveryArc.
};

// A trial that lands on an arc keeps its source with probability `keep`, and else takes `other`
// (Walker's alias method). An `other` that is the node itself makes the trial a blank.
struct alignas(8) AliasSlot {
  Probability keep;
  NodeId other;

  FLASHOVER_HOST_DEVICE NodeId choose(NodeId source, Probability coin) const {
    const NodeId keeps = coin < keep ? ~NodeId{0} : 0;  // A branch here is a coin toss.
    return (source & keeps) | (other & ~keeps);
  }
};

// The in-arcs as plain pointers, into host or device memory.
struct ReverseView {
  NodeId node_count;
  std::uint32_t horizon;
  bool takes_whole_rows;  // Listen-once: a member that makes a trial makes one for each in-arc.
  const ReverseNode* nodes;
  const NodeId* sources;
  const AliasSlot* aliases;  // Null if every trial keeps its source; then no law is kEveryArc.
  const Probability* tails;  // Tables of P(more than j trials), each ending in 0.
  const std::uint64_t* mass_before;  // Prefix sums of value * mass: node_count + 1 of them.
  const Probability* masses;         // Null if all values are 1, and the sums give them.

  FLASHOVER_HOST_DEVICE NodeId site_count() const {
    return horizon == 0 ? node_count : node_count * horizon;
  }
};

// One sweep over the roots. Set i takes its root from the i-th of `size` equal slices of the total
// mass. The sets stay independent, and a whole pass draws each root in proportion to its mass.
struct ReversePass {
  ReversePass(const Stream& pass_stream, std::uint64_t sets)
      : stream(pass_stream), size(sets), slice(~std::uint64_t{0} / sets) {}

  Stream stream;
  std::uint64_t size;
  std::uint64_t slice;
};

FLASHOVER_HOST_DEVICE std::uint64_t scale64(std::uint64_t bits, std::uint64_t bound) {
  return static_cast<std::uint64_t>(static_cast<__uint128_t>(bits) * bound >> 64);
}

// Where among the roots set `index` takes its own, out of 2^64. It never falls as `index` rises.
FLASHOVER_HOST_DEVICE std::uint64_t root_place(const ReversePass& pass, std::uint64_t index,
                                               std::uint64_t spare_bits) {
  return index * pass.slice + scale64(spare_bits, pass.slice);
}

FLASHOVER_HOST_DEVICE std::uint64_t point_of(const ReverseView& view, std::uint64_t place) {
  return scale64(place, view.mass_before[view.node_count]);
}

// The node whose mass holds `point`. It must lie in [first, last].
FLASHOVER_HOST_DEVICE NodeId root_at(const ReverseView& view, std::uint64_t point, NodeId first,
                                     NodeId last) {
  for (NodeId span = last - first + 1; span > 1; span -= span / 2) {
    first += view.mass_before[first + span / 2] <= point ? span / 2 : 0;
  }
  return first;
}

// Every step of a horizon has the same masses.
FLASHOVER_HOST_DEVICE NodeId root_of(const ReverseView& view, std::uint64_t place) {
  const std::uint64_t steps = view.horizon == 0 ? 1 : view.horizon;
  const auto earlier_steps = static_cast<NodeId>(scale64(place, steps));
  return earlier_steps * view.node_count +
         root_at(view, point_of(view, place * steps), 0, view.node_count - 1);
}

FLASHOVER_HOST_DEVICE NodeId node_of(const ReverseView& view, NodeId site) {
  return view.horizon == 0 ? site : site % view.node_count;
}

FLASHOVER_HOST_DEVICE Probability root_mass(const ReverseView& view, NodeId site) {
  const NodeId node = node_of(view, site);
  if (view.masses != nullptr) return view.masses[node];
  return static_cast<Probability>(view.mass_before[node + 1] - view.mass_before[node]);
}

FLASHOVER_HOST_DEVICE ReverseNode in_arcs_of(const ReverseView& view, NodeId site) {
  return view.horizon > 0 && site < view.node_count ? ReverseNode{}
                                                    : view.nodes[node_of(view, site)];
}

// The site that joins the set when a trial of `member` names `source`.
FLASHOVER_HOST_DEVICE NodeId site_behind(const ReverseView& view, NodeId member, NodeId source) {
  if (view.horizon == 0) return source;
  const NodeId node = node_of(view, member);
  return source == node ? member : member - node - view.node_count + source;
}

// The draw that decides a member's number of trials. `at_node` is world_at(world, node).
FLASHOVER_HOST_DEVICE Probability member_draw(World at_node) { return at_node.offset >> 1; }

// The same for the root, whose draw is known to lie below its mass.
FLASHOVER_HOST_DEVICE Probability root_draw(const ReverseView& view, NodeId root, World at_root) {
  return scale(at_root.offset, root_mass(view, root));
}

FLASHOVER_HOST_DEVICE std::uint32_t trial_count(const ReverseView& view, const ReverseNode& node,
                                                Probability drawn) {
  if (node.law == ReverseNode::kEveryArc) return node.degree;
  const Probability* const tails = view.tails + node.law;
  if (view.takes_whole_rows) return drawn < tails[0] ? node.degree : 0;
  std::uint32_t count = 0;
  while (drawn < tails[count]) ++count;
  return count;
}

// The in-arc on which a trial lands.
FLASHOVER_HOST_DEVICE ArcId trial_arc(const ReverseView& view, const ReverseNode& node,
                                      World at_node, std::uint32_t trial) {
  if (view.takes_whole_rows || node.law == ReverseNode::kEveryArc) return node.first_arc + trial;
  return node.first_arc + scale(hash(at_node, 2 * trial), node.degree);
}

// The node that `trial` names when it lands on `arc`.
FLASHOVER_HOST_DEVICE NodeId trial_source(const ReverseView& view, ArcId arc, World at_node,
                                          std::uint32_t trial) {
  const NodeId source = view.sources[arc];
  if (view.aliases == nullptr) return source;
  const AliasSlot slot = view.aliases[arc];
  return slot.choose(source, draw(at_node, 2 * trial + 1));
}

}  // namespace flashover::rules
