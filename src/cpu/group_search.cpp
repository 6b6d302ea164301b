// A step of the search is two passes that are nearly free of branches: list the arcs that are live
// in one of their source's worlds, then admit their heads in the worlds where those are new.
#include "cpu/group_search.hpp"

#include <algorithm>
#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/group_search.cpp"
#include <hwy/foreach_target.h>  // Includes this file again for each instruction set.
#include <hwy/highway.h>

#include "cpu/lanes_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flashover::cpu::HWY_NAMESPACE {
namespace {

// Draws a vector of a row's arcs, from `position` on, in one world after another.
HWY_INLINE Lanes draw_arcs(const GroupState& state, Visit source, std::uint32_t position) {
  const ForwardView& graph = state.graph;
  const ArcId arc = graph.offsets[source.node] + position;
  const bool by_arc = state.draws_by_arc;
  const Lanes keys = by_arc ? hn::Iota(Tag(), position) : hn::LoadU(Tag(), graph.targets + arc);
  const Lanes strides = hn::Mul(keys, splat(kHashStride));
  const Lanes lows = by_arc ? splat(0) : hn::LoadU(Tag(), graph.lows + arc);
  const Lanes widths = hn::LoadU(Tag(), graph.widths + arc);
  Lanes live = splat(0);
  for (WorldMask rest = source.worlds; rest != 0; rest &= rest - 1) {
    const int bit = std::countr_zero(rest);
    World world = {state.offsets[bit], state.salts[bit]};
    if (by_arc) world = world_at(world, source.node);
    const Lanes bits = mix(hn::Add(splat(world.offset), strides), splat(world.salt));
    const auto is_live = hn::Lt(hn::Sub(hn::ShiftRight<1>(bits), lows), widths);
    live = hn::Or(live, hn::IfThenElseZero(is_live, splat(1U << bit)));
  }
  return live;
}

// Adds the live arcs of `source` to the `count` heads listed so far.
HWY_INLINE std::size_t list_heads(GroupState& state, Visit source, std::size_t count) {
  const ArcId first = state.graph.offsets[source.node];
  const auto degree = static_cast<std::uint32_t>(state.graph.offsets[source.node + 1] - first);
  NodeId* const heads = make_room(state.heads, count + degree + lane_count());
  WorldMask* const head_worlds = make_room(state.head_worlds, count + degree + lane_count());
  for (std::uint32_t position = 0; position < degree; position += lane_count()) {
    const ArcId arc = first + position;
    const Lanes live = state.has_table ? hn::LoadU(Tag(), state.table.data() + arc)
                                       : draw_arcs(state, source, position);
    const Lanes worlds = hn::And(live, splat(source.worlds));
    const auto is_in_row = hn::Lt(hn::Iota(Tag(), 0), splat(degree - position));
    const auto is_listed = hn::AndNot(hn::Eq(worlds, splat(0)), is_in_row);
    store_chosen(hn::LoadU(Tag(), state.graph.targets + arc), is_listed, heads + count);
    count += store_chosen(worlds, is_listed, head_worlds + count);
  }
  return count;
}

// Queues a node once a step, however many arcs lead to it. Returns the new number of visits.
HWY_INLINE std::size_t admit_heads(GroupState& state, std::size_t heads, WorldMask* marks,
                                   std::size_t count) {
  Visit* const visits = make_room(state.visits, count + heads);
  for (std::size_t i = 0; i < heads; ++i) {
    const NodeId node = state.heads[i];
    __builtin_prefetch(state.graph.offsets + node);
    const WorldMask fresh = state.head_worlds[i] & ~marks[node];
    const WorldMask earlier = state.arriving[node];
    marks[node] |= fresh;
    state.arriving[node] = earlier | fresh;
    visits[count].node = node;
    count += static_cast<unsigned>(earlier == 0) & static_cast<unsigned>(fresh != 0);
  }
  return count;
}

}  // namespace

Reach search_group(GroupState& state, std::span<const NodeId> starts, WorldMask worlds,
                   WorldMask* marks) {
  NodeId* const first_heads = make_room(state.heads, starts.size());
  WorldMask* const first_worlds = make_room(state.head_worlds, starts.size());
  std::size_t heads = 0;
  for (const NodeId start : starts) {
    first_heads[heads] = start;
    first_worlds[heads++] = worlds;
  }
  Reach reach = {};
  std::size_t next = 0;
  for (std::uint32_t step = 0; heads > 0; ++step) {
    const std::size_t end = admit_heads(state, heads, marks, next);
    for (heads = 0; next < end; ++next) {
      const NodeId node = state.visits[next].node;
      const Visit visit = {node, state.arriving[node]};
      state.arriving[node] = 0;
      state.visits[next].worlds = visit.worlds;
      const std::uint64_t size = std::popcount(visit.worlds);
      reach.size += size;
      reach.value += state.units.empty() ? size : size * state.units[node];
      if (step < state.deadline) heads = list_heads(state, visit, heads);
    }
  }
  reach.visits = {state.visits.data(), next};
  return reach;
}

// Here the lanes go across the worlds, so that none is idle on a short row.
void tabulate_group(GroupState& state) {
  const ForwardView graph = state.graph;
  const bool by_arc = state.draws_by_arc;
  WorldMask* const table = make_room(state.table, graph.offsets[state.node_count]);
  std::fill_n(table, graph.offsets[state.node_count], 0);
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

}  // namespace flashover::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flashover::cpu {

HWY_EXPORT(search_group);
HWY_EXPORT(tabulate_group);

GroupSearch::GroupSearch(const Diffusion& diffusion, const ForwardView& graph)
    : state_{graph, diffusion.graph().node_count(),
             diffusion.question().model == Model::kIndependentCascade,
             diffusion.question().deadline, diffusion.values().units()} {
  state_.arriving.assign(state_.node_count, 0);
}

void GroupSearch::enter(const Stream& stream, std::uint64_t first_world) {
  for (unsigned bit = 0; bit < kGroupWorlds; ++bit) {
    const World world = sample_of(stream, first_world + bit).world;
    state_.offsets[bit] = world.offset;
    state_.salts[bit] = world.salt;
  }
  state_.has_table = false;
}

void GroupSearch::tabulate() {
  HWY_DYNAMIC_DISPATCH(tabulate_group)(state_);
  state_.has_table = true;
}

Reach GroupSearch::run(std::span<const NodeId> starts, WorldMask worlds, WorldMask* marks) {
  return HWY_DYNAMIC_DISPATCH(search_group)(state_, starts, worlds, marks);
}

}  // namespace flashover::cpu
#endif
