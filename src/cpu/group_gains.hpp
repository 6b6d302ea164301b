// Adds up marginal gains on one thread, a group of worlds at a time.
#pragma once

#include <span>
#include <vector>

#include "backend/fixed_worlds.hpp"
#include "cpu/group_search.hpp"

namespace flashover::cpu {

// The nodes whose gains are wanted.
struct Contenders {
  std::span<const NodeId> nodes;
  std::span<const NodeId> places;  // By node: its index in `nodes`, or 0 if it has none.
};

class alignas(64) GroupGains {
 public:
  // `out_arcs` gives the number in out() of each arc of in().
  GroupGains(const Diffusion& diffusion, const ForwardView& graph, std::span<const ArcId> out_arcs);

  // Adds to `gains`, which are in the order of the contenders.
  void add_gains(const WorldGroup& group, const Contenders& contenders, std::span<Gain> gains,
                 Progress& progress);

  // Covers what `nodes` reach, and returns their gain.
  std::uint64_t take(const WorldGroup& group, std::span<const NodeId> nodes);

 private:
  bool has_deadline() const { return !seen_.empty(); }
  bool table_pays_off(std::uint64_t work, std::size_t done, std::size_t count) const;
  bool pivot_pays_off(const Reach& reach, WorldMask worlds, std::size_t waiting) const;
  Reach search_until_deadline(const WorldGroup& group, std::span<const NodeId> starts);

  // Calls `found(node, worlds)` for the ancestors of `pivot` that are not settled, and settles
  // them.
  template <class Found>
  void settle_ancestors(Visit pivot, Found found);

  void share_with_ancestors(const WorldGroup& group, const Contenders& contenders,
                            std::size_t place, std::span<Gain> gains, Progress& progress);

  const Diffusion& diffusion_;
  std::span<const ArcId> out_arcs_;
  GroupSearch search_;
  Buffer<WorldMask> seen_;  // The marks of a search under a deadline. Empty without one.

  Buffer<WorldMask> settled_;  // By node: where it reaches a pivot, and has its gain already.
  Buffer<WorldMask> waiting_;  // By node: the part of that which is yet to be passed on.
  NodeSet queue_;
  std::vector<Visit> pivot_visits_;
};

}  // namespace flashover::cpu
