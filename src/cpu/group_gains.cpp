// A gain is the value of a search that avoids what the seeds cover. A node whose search is large
// becomes a pivot: its ancestors reach all that it does, so they search only for the rest, and a
// giant component is walked once and not once a member (Ohsaka et al., AAAI 2014, do this for the
// node of highest degree).
//
// Under a deadline neither short cut holds, since a covered node may be reached sooner, and an
// ancestor comes later. A search then passes through covered nodes, and does not count them.
#include "cpu/group_gains.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace flashover::cpu {
namespace {

// Below these sizes, finding the ancestors costs more than it saves.
constexpr std::size_t kLeastPivotVisits = 256;
constexpr NodeId kLeastPivotReach = 64;          // In one world.
constexpr double kLeastWantedAncestors = 0.125;  // Likewise.

// Reading so many words in a row takes about as long as one search waits for its scattered ones.
constexpr std::size_t kWordsPerSearch = 8192;

void prefetch(std::span<const WorldMask> words) {
  constexpr std::size_t kLine = 64 / sizeof(WorldMask);
  for (std::size_t i = 0; i < words.size(); i += kLine) __builtin_prefetch(&words[i], 0, 2);
}

}  // namespace

GroupGains::GroupGains(const Diffusion& diffusion, const ForwardView& graph,
                       std::span<const ArcId> out_arcs)
    : diffusion_(diffusion), out_arcs_(out_arcs), search_(diffusion, graph) {
  const NodeId nodes = diffusion.graph().node_count();
  (diffusion.question().deadline < nodes - 1 ? seen_ : waiting_).assign(nodes, 0);
}

void GroupGains::add_gains(const WorldGroup& group, const Contenders& contenders,
                           std::span<Gain> gains, Progress& progress) {
  search_.enter(group);
  settled_.clear();
  const Graph& graph = diffusion_.graph();
  if (group.table != nullptr && gains.size() * kWordsPerSearch >= graph.arc_count()) {
    prefetch({group.table, graph.arc_count()});
    prefetch({group.covered, graph.node_count()});
  }
  std::uint64_t work = 0;
  for (std::size_t place = 0; place < gains.size(); ++place) {
    progress.check();
    if (!search_.has_table() && table_pays_off(work, place, gains.size())) search_.tabulate();
    const NodeId node = contenders.nodes[place];
    const WorldMask open = settled_.empty() ? group.worlds : group.worlds & ~settled_[node];
    const Reach reach = has_deadline() ? search_until_deadline(group, {&node, 1})
                                       : search_.run({&node, 1}, open, group.covered);
    gains[place] += reach.value;
    work += reach.size;
    if (has_deadline()) continue;
    if (search_.has_table() && pivot_pays_off(reach, open, gains.size() - place - 1)) {
      pivot_visits_.assign(reach.visits.begin(), reach.visits.end());
      share_with_ancestors(group, contenders, place, gains, progress);
      unmark(pivot_visits_, group.covered);
    } else {
      unmark(reach.visits, group.covered);
    }
  }
}

std::uint64_t GroupGains::take(const WorldGroup& group, std::span<const NodeId> nodes) {
  search_.enter(group);
  if (!has_deadline()) return search_.run(nodes, group.worlds, group.covered).value;
  const Reach reach = search_until_deadline(group, nodes);
  for (const Visit& visit : reach.visits) group.covered[visit.node] |= visit.worlds;
  return reach.value;
}

// Judges the searches to come by those done. Tabulating an arc costs about half as much as drawing
// the row of one node in one world.
bool GroupGains::table_pays_off(std::uint64_t work, std::size_t done, std::size_t count) const {
  const std::uint64_t work_each = (work + kGroupWorlds) / (done + 1);
  return work_each * (count - done) > diffusion_.graph().arc_count() / 2;
}

// Guesses that the pivot is reached by as large a share of the contenders as it reaches of the
// nodes.
bool GroupGains::pivot_pays_off(const Reach& reach, WorldMask worlds, std::size_t waiting) const {
  if (reach.visits.size() < kLeastPivotVisits) return false;
  const double share =
      static_cast<double>(reach.size) / std::popcount(worlds) / diffusion_.graph().node_count();
  return share * static_cast<double>(waiting) >= kLeastWantedAncestors;
}

Reach GroupGains::search_until_deadline(const WorldGroup& group, std::span<const NodeId> starts) {
  Reach reach = search_.run(starts, group.worlds, seen_.data());
  for (const auto [node, worlds] : reach.visits) {
    seen_[node] = 0;
    const WorldMask covered = worlds & group.covered[node];
    if (covered != 0) reach.value -= std::popcount(covered) * diffusion_.values().units_of(node);
  }
  return reach;
}

// The ancestors of a settled node are settled too, so all pivots together pass a node once a world.
template <class Found>
void GroupGains::settle_ancestors(Visit pivot, Found found) {
  const Adjacency& in = diffusion_.graph().in();
  if (settled_.empty()) settled_.assign(waiting_.size(), 0);
  const auto settle = [&](NodeId node, WorldMask worlds) {
    if (worlds == 0) return;  // As for most arcs, which spares a look at the node.
    worlds &= ~settled_[node];
    if (worlds == 0) return;
    if (waiting_[node] == 0) queue_.push_back(node);
    waiting_[node] |= worlds;
    settled_[node] |= worlds;
  };
  queue_.clear();
  settle(pivot.node, pivot.worlds);
  for (std::size_t next = 0; next < queue_.size();) {
    const NodeId node = queue_[next++];
    const WorldMask worlds = waiting_[node];
    waiting_[node] = 0;
    found(node, worlds);
    for (ArcId arc = in.offsets[node]; arc < in.offsets[node + 1]; ++arc) {
      settle(in.neighbours[arc], worlds & search_.live_worlds(out_arcs_[arc]));
    }
  }
}

// The contender at `place` is the pivot, and what it reaches is still marked as covered.
void GroupGains::share_with_ancestors(const WorldGroup& group, const Contenders& contenders,
                                      std::size_t place, std::span<Gain> gains,
                                      Progress& progress) {
  std::array<NodeId, kGroupWorlds> sizes = {};
  std::array<std::uint64_t, kGroupWorlds> values = {};
  for (const Visit& visit : pivot_visits_) {
    const std::uint64_t units = diffusion_.values().units_of(visit.node);
    for_each_world(visit.worlds, [&](int bit) {
      ++sizes[bit];
      values[bit] += units;
    });
  }
  WorldMask large = 0;
  for (unsigned bit = 0; bit < kGroupWorlds; ++bit) {
    if (sizes[bit] >= kLeastPivotReach) large |= 1U << bit;
  }
  settle_ancestors({contenders.nodes[place], large}, [&](NodeId node, WorldMask worlds) {
    if (contenders.places[node] <= place) return;  // Done already, or not wanted.
    progress.check();
    const Reach rest = search_.run({&node, 1}, worlds, group.covered);
    unmark(rest.visits, group.covered);
    std::uint64_t gain = rest.value;
    for_each_world(worlds, [&](int bit) { gain += values[bit]; });
    gains[contenders.places[node]] += gain;
  });
}

}  // namespace flashover::cpu
