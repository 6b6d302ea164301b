// Breadth-first search in a group of 32 worlds at once, on one thread.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "sampling/diffusion.hpp"
#include "support/buffer.hpp"

namespace flashover::cpu {

using WorldMask = std::uint32_t;  // A bit for each world of the group.
inline constexpr unsigned kGroupWorlds = 32;

// A node, and the worlds in which one step of a search reached it first.
struct Visit {
  NodeId node;
  WorldMask worlds;
};

struct Reach {
  std::span<const Visit> visits;  // Valid until the next search.
  std::uint64_t size;             // Pairs of node and world.
  std::uint64_t value;            // Of those pairs.
};

// What the vector code works on.
struct GroupState {
  ForwardView graph;
  NodeId node_count;
  bool draws_by_arc;  // As under IC. Otherwise by target.
  std::uint32_t deadline;
  std::span<const std::uint64_t> units;

  std::array<std::uint32_t, kGroupWorlds> offsets = {};  // Of each World.
  std::array<std::uint32_t, kGroupWorlds> salts = {};
  bool has_table = false;
  Buffer<WorldMask> table = {};

  Buffer<WorldMask> arriving = {};  // By node, for the next step. Zero between searches.
  Buffer<Visit> visits = {};
  Buffer<NodeId> heads = {};  // Of one step's live arcs.
  Buffer<WorldMask> head_worlds = {};
};

class GroupSearch {
 public:
  GroupSearch(const Diffusion& diffusion, const ForwardView& graph);

  // Moves on to the worlds numbered from `first_world`.
  void enter(const Stream& stream, std::uint64_t first_world);

  // Draws every arc in all the worlds, so that searches look arcs up from here on.
  void tabulate();
  bool has_table() const { return state_.has_table; }
  WorldMask live_worlds(ArcId out_arc) const { return state_.table[out_arc]; }  // Needs the table.

  // Follows live arcs from `starts` in `worlds` until the deadline. It avoids what is set in
  // `marks`, which is by node, and sets what it reaches.
  Reach run(std::span<const NodeId> starts, WorldMask worlds, WorldMask* marks);

 private:
  GroupState state_;
};

inline void unmark(std::span<const Visit> visits, WorldMask* marks) {
  for (const Visit& visit : visits) marks[visit.node] &= ~visit.worlds;
}

}  // namespace flashover::cpu
