// A step of the search is three passes that are nearly free of branches: list the arcs that are
// live in one of their source's worlds, admit their heads where those are new, and collect each
// node's worlds.
#include "cpu/group_search.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/group_search.cpp"
#include <hwy/foreach_target.h>  // Includes this file again for each instruction set.
#include <hwy/highway.h>

#include "cpu/lanes_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flashover::cpu::HWY_NAMESPACE {
namespace {

// Highway 1.0 builds Iota() on the stack, where the load then waits for sixteen stores.
constexpr std::array<std::uint32_t, 16> kLaneNumbers = {0, 1, 2,  3,  4,  5,  6,  7,
                                                        8, 9, 10, 11, 12, 13, 14, 15};

// Where the worlds of an arc come from.
enum class Rule : std::uint8_t { kTable, kByArc, kByTarget };

// Draws a vector of a row's arcs in one world after another.
template <Rule kRule>
HWY_INLINE Lanes draw_arcs(const GroupState& state, Visit source, ArcId arc, Lanes positions) {
  constexpr bool kByArc = kRule == Rule::kByArc;
  const ForwardView& graph = state.graph;
  const Lanes keys = kByArc ? positions : hn::LoadU(Tag(), graph.targets + arc);
  const Lanes strides = hn::Mul(keys, splat(kHashStride));
  const Lanes lows = kByArc ? splat(0) : hn::LoadU(Tag(), graph.lows + arc);
  const Lanes widths = hn::LoadU(Tag(), graph.widths + arc);
  Lanes live = splat(0);
  WorldMask rest = source.worlds;
  do {
    const int bit = std::countr_zero(rest);
    World world = {state.offsets[bit], state.salts[bit]};
    if constexpr (kByArc) world = world_at(world, source.node);
    const Lanes bits = mix(hn::Add(splat(world.offset), strides), splat(world.salt));
    const auto is_live = hn::Lt(hn::Sub(hn::ShiftRight<1>(bits), lows), widths);
    live = hn::Or(live, hn::IfThenElseZero(is_live, splat(1U << bit)));
  } while ((rest &= rest - 1) != 0);
  return live;
}

// Writes the head of each arc that is live in a world of its source, and those worlds.
template <Rule kRule>
HWY_INLINE std::size_t list_heads(GroupState& state, std::span<const Visit> frontier,
                                  Lanes lane_numbers) {
  const ArcId* const offsets = state.graph.offsets;
  const NodeId* const targets = state.graph.targets;
  const WorldMask* const table = state.table;
  NodeId* const heads = state.heads.data();
  WorldMask* const head_worlds = state.head_worlds.data();
  std::size_t count = 0;
  for (const Visit source : frontier) {
    const ArcId first = offsets[source.node];
    const ArcId end = offsets[source.node + 1];
    const Lanes degree = splat(static_cast<std::uint32_t>(end - first));
    Lanes positions = lane_numbers;
    for (ArcId arc = first; arc < end; arc += lane_count()) {
      const Lanes worlds = kRule == Rule::kTable
                               ? hn::And(hn::LoadU(Tag(), table + arc), splat(source.worlds))
                               : draw_arcs<kRule>(state, source, arc, positions);
      const auto is_listed = hn::AndNot(hn::Eq(worlds, splat(0)), hn::Lt(positions, degree));
      store_chosen(hn::LoadU(Tag(), targets + arc), is_listed, heads + count);
      count += store_chosen(worlds, is_listed, head_worlds + count);
      positions = hn::Add(positions, splat(lane_count()));
    }
  }
  return count;
}

// Queues a node once a step, however many arcs lead to it. Returns the number queued.
HWY_INLINE std::size_t admit_heads(GroupState& state, std::size_t head_count, WorldMask* marks,
                                   Visit* queue) {
  const ArcId* const offsets = state.graph.offsets;
  const NodeId* const heads = state.heads.data();
  const WorldMask* const head_worlds = state.head_worlds.data();
  WorldMask* const arriving = state.arriving.data();
  std::size_t count = 0;
  for (std::size_t i = 0; i < head_count; ++i) {
    const NodeId node = heads[i];
    __builtin_prefetch(offsets + node);
    const WorldMask fresh = head_worlds[i] & ~marks[node];
    const WorldMask earlier = arriving[node];
    marks[node] |= fresh;
    arriving[node] = earlier | fresh;
    queue[count].node = node;
    count += static_cast<unsigned>(earlier == 0) & static_cast<unsigned>(fresh != 0);
  }
  return count;
}

// Gives the queued nodes their worlds, and counts them.
template <Rule kRule>
HWY_INLINE void collect(GroupState& state, std::span<Visit> frontier, Reach& reach) {
  const ForwardView graph = state.graph;
  const std::uint32_t* const draws = kRule == Rule::kTable ? state.table : graph.widths;
  const std::span<const std::uint64_t> units = state.units;
  WorldMask* const arriving = state.arriving.data();
  for (Visit& visit : frontier) {
    const NodeId node = visit.node;
    __builtin_prefetch(graph.targets + graph.offsets[node]);
    __builtin_prefetch(draws + graph.offsets[node]);
    const WorldMask worlds = std::exchange(arriving[node], 0);
    visit.worlds = worlds;
    const std::uint64_t size = std::popcount(worlds);
    reach.size += size;
    reach.value += units.empty() ? size : size * units[node];
  }
}

template <Rule kRule>
Reach run_steps(GroupState& state, std::size_t head_count, WorldMask* marks) {
  const Lanes lane_numbers = hn::LoadU(Tag(), kLaneNumbers.data());
  Reach reach = {};
  std::size_t visit_count = 0;
  for (std::uint32_t step = 0; head_count > 0; ++step) {
    if (state.visits.size() < visit_count + head_count) {
      make_room(state.visits, visit_count + head_count);
    }
    Visit* const queue = state.visits.data() + visit_count;
    const std::span frontier(queue, admit_heads(state, head_count, marks, queue));
    collect<kRule>(state, frontier, reach);
    visit_count += frontier.size();
    head_count = step < state.deadline ? list_heads<kRule>(state, frontier, lane_numbers) : 0;
  }
  reach.visits = {state.visits.data(), visit_count};
  return reach;
}

}  // namespace

Reach search_group(GroupState& state, std::span<const NodeId> starts, WorldMask worlds,
                   WorldMask* marks) {
  for (std::size_t i = 0; i < starts.size(); ++i) {
    state.heads[i] = starts[i];
    state.head_worlds[i] = worlds;
  }
  if (state.table != nullptr) return run_steps<Rule::kTable>(state, starts.size(), marks);
  if (state.draws_by_arc) return run_steps<Rule::kByArc>(state, starts.size(), marks);
  return run_steps<Rule::kByTarget>(state, starts.size(), marks);
}

// Here the lanes go across the worlds, so that none is idle on a short row.
void tabulate_group(GroupState& state) {
  const ForwardView graph = state.graph;
  const bool by_arc = state.draws_by_arc;
  WorldMask* const table = state.table;
  std::fill_n(table, table_words(graph.offsets[state.node_count]), 0);
  for (NodeId node = 0; node < state.node_count; ++node) {
    const ArcId first = graph.offsets[node];
    const ArcId end = graph.offsets[node + 1];
    for (std::uint32_t bit = 0; bit < kGroupWorlds; bit += lane_count()) {
      const Lanes salts = hn::LoadU(Tag(), state.salts.data() + bit);
      Lanes offsets = hn::LoadU(Tag(), state.offsets.data() + bit);
      if (by_arc) offsets = mix(hn::Add(offsets, splat(node * kHashStride)), salts);
      for (ArcId arc = first; arc < end; ++arc) {
        const auto key = by_arc ? static_cast<std::uint32_t>(arc - first) : graph.targets[arc];
        Lanes drawn = hn::ShiftRight<1>(mix(hn::Add(offsets, splat(key * kHashStride)), salts));
        if (!by_arc) drawn = hn::Sub(drawn, splat(graph.lows[arc]));
        std::uint64_t live = 0;
        hn::StoreMaskBits(Tag(), hn::Lt(drawn, splat(graph.widths[arc])),
                          reinterpret_cast<std::uint8_t*>(&live));
        table[arc] |= static_cast<WorldMask>(live) << bit;
      }
    }
  }
}

// Serves all lists from a block of arcs while that is in the cache.
void sift_table(const GroupState& state, const NodeId* tails, unsigned first_bit,
                std::span<LiveArcs> lists) {
  constexpr ArcId kBlock = 1024;
  const ArcId arcs = state.graph.offsets[state.node_count];
  const NodeId* const heads = state.graph.targets;
  const WorldMask* const table = state.table;
  for (LiveArcs& list : lists) list.size = 0;
  for (ArcId first = 0; first < arcs; first += kBlock) {
    const ArcId end = std::min(first + kBlock, arcs);
    WorldMask world = 1U << first_bit;
    for (LiveArcs& list : lists) {
      std::size_t size = list.size;
      NodeId* const live_tails = make_room(list.tails, size + kBlock);
      NodeId* const live_heads = make_room(list.heads, size + kBlock);
      for (ArcId arc = first; arc < end; arc += lane_count()) {
        const auto is_live = hn::TestBit(hn::LoadU(Tag(), table + arc), splat(world));
        store_chosen(hn::LoadU(Tag(), tails + arc), is_live, live_tails + size);
        size += store_chosen(hn::LoadU(Tag(), heads + arc), is_live, live_heads + size);
      }
      list.size = size;
      world <<= 1;
    }
  }
}

}  // namespace flashover::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flashover::cpu {

HWY_EXPORT(search_group);
HWY_EXPORT(tabulate_group);
HWY_EXPORT(sift_table);

GroupSearch::GroupSearch(const Diffusion& diffusion, const ForwardView& graph)
    : state_{graph, diffusion.graph().node_count(),
             diffusion.question().model == Model::kIndependentCascade,
             diffusion.question().deadline, diffusion.values().units()} {
  state_.arriving.assign(state_.node_count, 0);
  // Room for the worst step, of which most pages are never touched.
  const ArcId most_heads = std::max<ArcId>(diffusion.graph().arc_count(), state_.node_count);
  state_.heads.resize(most_heads);
  state_.head_worlds.resize(most_heads);
}

void GroupSearch::enter(const WorldGroup& group) {
  state_.table = group.table;
  if (has_table() && !group.is_new) return;
  for (unsigned bit = 0; bit < kGroupWorlds; ++bit) {
    const World world = sample_of(group.stream, group.first_world + bit).world;
    state_.offsets[bit] = world.offset;
    state_.salts[bit] = world.salt;
  }
  if (has_table()) HWY_DYNAMIC_DISPATCH(tabulate_group)(state_);
}

void GroupSearch::tabulate() {
  if (has_table()) return;
  spare_table_.resize(table_words(state_.graph.offsets[state_.node_count]));
  state_.table = spare_table_.data();
  HWY_DYNAMIC_DISPATCH(tabulate_group)(state_);
}

void GroupSearch::drop_arcs_into(const WorldMask* covered) {
  const ArcId arcs = state_.graph.offsets[state_.node_count];
  for (ArcId arc = 0; arc < arcs; ++arc) state_.table[arc] &= ~covered[state_.graph.targets[arc]];
}

void GroupSearch::list_live_arcs(const NodeId* tails, unsigned first_bit,
                                 std::span<LiveArcs> lists) const {
  HWY_DYNAMIC_DISPATCH(sift_table)(state_, tails, first_bit, lists);
}

Reach GroupSearch::run(std::span<const NodeId> starts, WorldMask worlds, WorldMask* marks) {
  return HWY_DYNAMIC_DISPATCH(search_group)(state_, starts, worlds, marks);
}

}  // namespace flashover::cpu
#endif
