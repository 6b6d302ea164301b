// Breadth-first search in a group of 32 worlds at once, on one thread.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include "sampling/diffusion.hpp"
#include "support/buffer.hpp"

namespace flashover::cpu {

using WorldMask = std::uint32_t;  // A bit for each world of the group.
inline constexpr unsigned kGroupWorlds = 32;

template <class Action>
void for_each_world(WorldMask worlds, Action action) {
  for (; worlds != 0; worlds &= worlds - 1) action(std::countr_zero(worlds));
}

struct WorldGroup {
  Stream stream;
  std::uint64_t first_world;
  WorldMask worlds;    // The last group may not be full.
  WorldMask* covered;  // By node: where the seeds reach it.
  WorldMask* table;    // Lasting room for its table, or null.
  bool is_new;         // If so, that room is yet to be filled.
};

// A table gives the worlds in which each arc is live, and ends in a vector of dead arcs.
inline std::size_t table_words(ArcId arcs) { return arcs + kBufferPadding / sizeof(WorldMask); }

// A node, and the worlds in which one step of a search reached it first.
struct Visit {
  NodeId node;
  WorldMask worlds;
};

// Two lists of `size` nodes, and room to spare.
struct LiveArcs {
  Buffer<NodeId> tails;
  Buffer<NodeId> heads;
  std::size_t size = 0;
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
  WorldMask* table = nullptr;

  Buffer<WorldMask> arriving = {};  // By node, for the next step. Zero between searches.
  Buffer<Visit> visits = {};
  Buffer<NodeId> heads = {};  // Of one step's live arcs.
  Buffer<WorldMask> head_worlds = {};
};

class GroupSearch {
 public:
  GroupSearch(const Diffusion& diffusion, const ForwardView& graph);

  void enter(const WorldGroup& group);

  // Draws every arc in all the worlds, so that searches look arcs up from here on. A group
  // with room for its table always has one.
  void tabulate();
  bool has_table() const { return state_.table != nullptr; }
  WorldMask live_worlds(ArcId out_arc) const { return state_.table[out_arc]; }  // Needs the table.

  // Takes the arcs into covered nodes out of the table. Only searches under a deadline need them.
  void drop_arcs_into(const WorldMask* covered);

  // Fills each of `lists` from the table, with one world's arcs in order, from world `first_bit`
  // on. `tails` gives the source of every arc.
  void list_live_arcs(const NodeId* tails, unsigned first_bit, std::span<LiveArcs> lists) const;

  // Follows live arcs from `starts` in `worlds` until the deadline. It avoids what is set in
  // `marks`, which is by node, and sets what it reaches.
  Reach run(std::span<const NodeId> starts, WorldMask worlds, WorldMask* marks);

 private:
  GroupState state_;
  Buffer<WorldMask> spare_table_;
};

inline void unmark(std::span<const Visit> visits, WorldMask* marks) {
  for (const Visit& visit : visits) marks[visit.node] &= ~visit.worlds;
}

}  // namespace flashover::cpu
