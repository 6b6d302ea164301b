// Upper bounds on what every node reaches, in time linear in the live arcs, on one thread.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "backend/fixed_worlds.hpp"
#include "cpu/group_search.hpp"

namespace flashover::cpu {

class alignas(64) ReachBounds {
 public:
  // False where the bounds would be loose, or dearer than searches from `count` nodes.
  static bool pay_off(const Diffusion& diffusion, std::size_t count);

  ReachBounds(const Diffusion& diffusion, const ForwardView& graph);

  void add(const WorldGroup& group, Progress& progress);

  // At least the gain of `node` over the groups added.
  Gain total(NodeId node) const { return Gain{totals_[node]} << shift_; }

 private:
  static constexpr unsigned kWorldsPerPass = 8;

  struct Node {
    std::uint32_t bound;      // Final once no arc is open.
    std::uint32_t open_arcs;  // Live out-arcs whose heads it has yet to count.
    NodeId open_heads;        // Those heads, combined by exclusive or.
  };

  // A node's state in the search for cycles.
  struct Cursor {
    std::size_t next_arc;
    std::size_t height;  // Of `unfinished_` with this node on top. 0 before it is entered.
  };

  // The nodes of `unfinished_` from `height` on, which are known to reach one another.
  struct Component {
    std::size_t height;
    std::uint32_t bound;
  };

  std::uint32_t capped_sum(std::uint64_t a, std::uint64_t b) const;
  void peel(LiveArcs& arcs);
  void condense(const LiveArcs& arcs);
  void condense_from(NodeId root, const LiveArcs& arcs);

  GroupSearch search_;
  Buffer<NodeId> tails_;  // By arc.
  int shift_ = 0;         // Values are divided by this power of two, rounding up, to fit 32 bits.
  std::uint32_t cap_ = 0;
  Buffer<std::uint32_t> values_;
  Buffer<std::uint64_t> totals_;

  std::array<LiveArcs, kWorldsPerPass> live_arcs_;
  Buffer<Node> nodes_;
  Buffer<Cursor> cursors_;
  NodeSet path_;
  NodeSet unfinished_;
  std::vector<Component> components_;
};

}  // namespace flashover::cpu
