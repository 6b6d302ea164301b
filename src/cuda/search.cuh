// The breadth-first search behind every sample, forward or reverse, for a team of any size.
//
// A Walk is one sample's view of the graph:
//
//   start_count(), start(i)   the nodes at step 0
//   row(v, is_start)          a Walk::Row, whose `size` is the number of arcs to try from v
//   follow(row, position)     the node that one of them reaches, or kNoNode
//   stops_at(v)               whether reaching v settles the sample
#pragma once

#include <cstdint>

#include "cuda/merged_rows.cuh"
#include "cuda/reached.cuh"

namespace flashover::gpu {

enum class Outcome : std::uint8_t { kComplete, kStopped, kTooLarge };

template <class Reached, class Walk>
class Search {
  using Team = Reached::Team;
  using Row = Walk::Row;
  using Rows = MergedRows<Team, Row>;

 public:
  // One team's shared memory. As bases, the empty parts take no room.
  struct Storage : Team::Storage, Reached::Storage, Rows::Storage {};

  __device__ Search(Storage& storage, const Workspaces& workspaces)
      : storage_(storage), team_(storage), reached_(storage, workspaces) {}

  __device__ const Team& team() const { return team_; }
  __device__ Reached& reached() { return reached_; }

  // Every thread of the team gets the same outcome.
  __device__ Outcome run(const Walk& walk, std::uint32_t deadline) {
    Outcome outcome = admit_all(walk, walk.start_count(), [&](auto i) { return walk.start(i); });
    std::uint32_t next = 0;
    for (std::uint32_t step = 0; step < deadline && next < reached_.size(); ++step) {
      const std::uint32_t frontier_end = reached_.size();
      for (; next < frontier_end; next += Team::kSize) {
        if (outcome != Outcome::kComplete) return outcome;
        const std::uint32_t mine = next + team_.rank();
        outcome = expand(walk, mine < frontier_end ? walk.row(reached_[mine], step == 0) : Row{});
      }
      next = frontier_end;
    }
    return outcome;
  }

  // The two moves of run(), for a search that takes another course. Each ends in a barrier.

  // Follows the arcs of one row from each thread.
  __device__ Outcome expand(const Walk& walk, const Row& row) {
    Rows rows(team_, storage_, row);
    return admit_all(walk, rows.size(), [&](std::uint64_t i) {
      const RowEntry<Row> arc = rows.seek(i);
      return walk.follow(arc.row, arc.position);
    });
  }

  // Admits node_at(i) for each i below `count`.
  template <class NodeAt>
  __device__ Outcome admit_all(const Walk& walk, std::uint64_t count, NodeAt node_at) {
    if (count > Reached::kMostArcs) return Outcome::kTooLarge;
    bool has_stopped = false;
    for (std::uint64_t first = 0; first < count && !reached_.has_overflowed();
         first += Team::kSize) {
      const std::uint64_t mine = first + team_.rank();
      const NodeId node = mine < count ? node_at(mine) : kNoNode;
      has_stopped = has_stopped || (node != kNoNode && walk.stops_at(node));
      reached_.admit(node);
    }
    if (team_.any(has_stopped)) return Outcome::kStopped;
    return reached_.has_overflowed() ? Outcome::kTooLarge : Outcome::kComplete;
  }

 private:
  Storage& storage_;
  Team team_;
  Reached reached_;
};

}  // namespace flashover::gpu
