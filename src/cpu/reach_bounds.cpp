// In one world, a strongly connected component reaches at most its own value plus the bounds at the
// heads of the arcs that leave it. That counts a node once for each path to it, so it is exact
// under LT, where a node has one live in-arc at most, and close wherever paths seldom meet.
//
// Most nodes lead to no cycle of over two nodes, and are peeled off by passes without branches. The
// rest go through Gabow's path-based search for components (Information Processing Letters, 2000).
#include "cpu/reach_bounds.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace flashover::cpu {
namespace {

constexpr std::size_t kNodesPerSearch = 64;  // One search costs about as much as bounding so many.
constexpr double kMostLiveArcsPerNode = 2;   // Beyond that, paths meet all the time.
constexpr int kValueBits = 30;
constexpr std::size_t kLeastPeeledShare = 8;  // Peeling ends when a pass closes under 1 arc in 8.

std::uint32_t all_ones_if(bool condition) { return -static_cast<std::uint32_t>(condition); }

}  // namespace

bool ReachBounds::pay_off(const Diffusion& diffusion, std::size_t count) {
  const NodeId nodes = diffusion.graph().node_count();
  if (diffusion.question().deadline < nodes - 1 || count < nodes / kNodesPerSearch) return false;
  const std::span<const Probability> weights = diffusion.graph().out().weights;
  return std::accumulate(weights.begin(), weights.end(), 0.0) / kCertain <=
         kMostLiveArcsPerNode * nodes;
}

ReachBounds::ReachBounds(const Diffusion& diffusion, const ForwardView& graph)
    : search_(diffusion, graph),
      totals_(diffusion.graph().node_count(), 0),
      cursors_(totals_.size()) {
  const std::span<const std::uint64_t> units = diffusion.values().units();
  const std::uint64_t all_units = std::accumulate(units.begin(), units.end(), std::uint64_t{0});
  while (all_units >> shift_ >> kValueBits != 0) ++shift_;
  for (NodeId node = 0; node < totals_.size(); ++node) {
    const std::uint64_t raised = diffusion.values().units_of(node) + (1ULL << shift_) - 1;
    values_.push_back(static_cast<std::uint32_t>(raised >> shift_));
    nodes_.push_back({values_.back(), 0, 0});
    cap_ += values_.back();
    tails_.resize(graph.offsets[node + 1], node);
  }
}

void ReachBounds::add(const WorldGroup& group, Progress& progress) {
  search_.enter(group);
  search_.tabulate();
  search_.drop_arcs_into(group.covered);
  for (unsigned bit = 0; bit < kGroupWorlds && (group.worlds >> bit & 1) != 0; ++bit) {
    progress.check();
    if (bit % kWorldsPerPass == 0) search_.list_live_arcs(tails_.data(), bit, live_arcs_);
    peel(live_arcs_[bit % kWorldsPerPass]);
    condense(live_arcs_[bit % kWorldsPerPass]);
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      totals_[node] += nodes_[node].bound;
      nodes_[node].bound = values_[node];
    }
  }
}

std::uint32_t ReachBounds::capped_sum(std::uint64_t a, std::uint64_t b) const {
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(a + b, cap_));
}

// Closes the arcs whose heads are final, and keeps the others. A head whose one open arc leads back
// reaches just what the tail does, so it hands over its bound, and gets the whole when that arc
// closes.
void ReachBounds::peel(LiveArcs& arcs) {
  Node* const nodes = nodes_.data();
  NodeId* const tails = arcs.tails.data();
  NodeId* const heads = arcs.heads.data();
  std::size_t size = arcs.size;
  for (std::size_t arc = 0; arc < size; ++arc) {
    Node& tail = nodes[tails[arc]];
    ++tail.open_arcs;
    tail.open_heads ^= heads[arc];
  }
  do {
    arcs.size = std::exchange(size, 0);
    for (std::size_t arc = 0; arc < arcs.size; ++arc) {
      const NodeId from = tails[arc];
      const NodeId to = heads[arc];
      const Node head = nodes[to];
      const std::uint32_t leads_back =
          all_ones_if(((head.open_arcs - 1) | (head.open_heads ^ from)) == 0);
      const std::uint32_t closes = all_ones_if(head.open_arcs == 0) | leads_back;
      nodes[to].bound = head.bound & ~leads_back;
      Node& tail = nodes[from];
      tail.bound = capped_sum(tail.bound, head.bound & closes);
      tail.open_arcs -= closes & 1;
      tail.open_heads ^= to & closes;
      tails[size] = from;
      heads[size] = to;
      size += ~closes & 1;
    }
  } while (arcs.size - size > arcs.size / kLeastPeeledShare);
  arcs.size = size;
}

void ReachBounds::condense(const LiveArcs& arcs) {
  for (std::size_t arc = arcs.size; arc-- > 0;) cursors_[arcs.tails[arc]] = {arc, 0};
  for (const NodeId tail : std::span(arcs.tails).first(arcs.size)) {
    if (nodes_[tail].open_arcs > 0) condense_from(tail, arcs);
  }
}

// Leaves `root` and all that it reaches final.
void ReachBounds::condense_from(NodeId root, const LiveArcs& arcs) {
  const auto enter = [&](NodeId node) {
    path_.push_back(node);
    unfinished_.push_back(node);
    cursors_[node].height = unfinished_.size();
    components_.push_back({unfinished_.size(), nodes_[node].bound});
  };
  const auto add_to_top = [&](std::uint32_t bound) {
    components_.back().bound = capped_sum(components_.back().bound, bound);
  };
  const auto pop_component = [&] {
    const std::uint32_t bound = components_.back().bound;
    components_.pop_back();
    return bound;
  };
  for (enter(root); !path_.empty();) {
    Cursor& cursor = cursors_[path_.back()];
    if (cursor.next_arc == arcs.size || arcs.tails[cursor.next_arc] != path_.back()) {
      path_.pop_back();
      if (components_.back().height != cursor.height) continue;
      const Node finished = {pop_component(), 0, 0};
      for (; unfinished_.size() >= cursor.height; unfinished_.pop_back()) {
        nodes_[unfinished_.back()] = finished;
      }
      if (!path_.empty()) add_to_top(finished.bound);
      continue;
    }
    const NodeId head = arcs.heads[cursor.next_arc++];
    if (nodes_[head].open_arcs == 0) {
      add_to_top(nodes_[head].bound);
    } else if (cursors_[head].height == 0) {
      enter(head);
    } else {
      while (components_.back().height > cursors_[head].height) add_to_top(pop_component());
    }
  }
}

}  // namespace flashover::cpu
