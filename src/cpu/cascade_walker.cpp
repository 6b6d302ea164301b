// A cascade advances in three passes that are nearly free of branches: cut the frontier's rows into
// chunks, keep the targets of the live arcs of each chunk, and drop those that are active already.
#include "cpu/cascade_walker.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/cascade_walker.cpp"
#include <hwy/foreach_target.h>  // Includes this file again for each instruction set.
#include <hwy/highway.h>

#include "cpu/lanes_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flashover::cpu::HWY_NAMESPACE {
namespace {

constexpr std::size_t kFrontierBlock = 256;  // Nodes per round of passes, to stay in the L1 cache.
constexpr std::size_t kChunksAtOnce = 4;
constexpr std::size_t kPrefetchDistance = 12;

// Writes several chunks whether or not the row is that long, which spares most rows a branch.
template <Model kModel>
std::size_t cut_rows(const ForwardView& view, World world, std::span<const NodeId> frontier,
                     Buffer<ArcChunk>& buffer) {
  constexpr std::size_t kRoom = (kFrontierBlock + 1) * kChunksAtOnce + kPrefetchDistance;
  const std::uint32_t lanes = lane_count();
  ArcChunk* chunks = make_room(buffer, kRoom);
  std::size_t count = 0;
  for (const NodeId node : frontier) {
    const ArcId first = view.offsets[node];
    const auto degree = static_cast<std::uint32_t>(view.offsets[node + 1] - first);
    const World at_node = kModel == Model::kIndependentCascade ? world_at(world, node) : World{};
    const auto write = [&](std::uint32_t chunk) {
      const std::uint32_t done = chunk * lanes;
      chunks[count + chunk] = {first + done, degree - done, skip(at_node, done).offset};
    };
    const auto needed = static_cast<std::uint32_t>((std::size_t{degree} + lanes - 1) / lanes);
    for (std::uint32_t chunk = 0; chunk < kChunksAtOnce; ++chunk) write(chunk);
    if (needed > kChunksAtOnce) {
      chunks = make_room(buffer, count + needed + kRoom);
      for (std::uint32_t chunk = kChunksAtOnce; chunk < needed; ++chunk) write(chunk);
    }
    count += needed;
  }
  std::fill_n(chunks + count, kPrefetchDistance, ArcChunk{});
  return count;
}

// The vector form of is_live_ic() and is_live_lt().
template <Model kModel>
std::size_t follow_live_arcs(const ForwardView view, World world, std::span<const ArcChunk> chunks,
                             NodeId* reached) {
  const Lanes positions = hn::Iota(Tag(), 0);
  const Lanes strides = hn::Mul(positions, splat(kHashStride));
  const Lanes salt = splat(world.salt);
  std::size_t count = 0;
  for (const ArcChunk& chunk : chunks) {
    const ArcId ahead = (&chunk)[kPrefetchDistance].first;
    prefetch_lanes(view.targets + ahead);
    prefetch_lanes(view.widths + ahead);
    const Lanes targets = hn::LoadU(Tag(), view.targets + chunk.first);
    Lanes drawn;
    if constexpr (kModel == Model::kIndependentCascade) {
      drawn = hn::ShiftRight<1>(mix(hn::Add(splat(chunk.offset), strides), salt));
    } else {
      prefetch_lanes(view.lows + ahead);
      drawn = hn::ShiftRight<1>(hash_lanes(splat(world.offset), salt, targets));
      drawn = hn::Sub(drawn, hn::LoadU(Tag(), view.lows + chunk.first));
    }
    const auto is_live = hn::And(hn::Lt(drawn, hn::LoadU(Tag(), view.widths + chunk.first)),
                                 hn::Lt(positions, splat(chunk.remaining)));
    count += store_chosen(targets, is_live, reached + count);
  }
  return count;
}

std::size_t activate(const ForwardView& view, std::span<const NodeId> nodes,
                     CascadeScratch& scratch, std::size_t active_count) {
  const ArcId* const offsets = view.offsets;
  std::uint8_t* const stamps = scratch.stamps.data();
  NodeId* const active = scratch.active.data();
  const std::uint8_t stamp = scratch.stamp;
  for (const NodeId node : nodes) {
    __builtin_prefetch(offsets + node);
    active[active_count] = node;
    active_count += stamps[node] != stamp ? 1 : 0;
    stamps[node] = stamp;
  }
  return active_count;
}

template <Model kModel>
NodeId run_cascade(const ForwardView& view, std::uint32_t deadline, std::span<const NodeId> seeds,
                   World world, CascadeScratch& scratch) {
  std::size_t active_count = activate(view, seeds, scratch, 0);
  std::size_t expanded = 0;
  for (std::uint32_t step = 0; step < deadline && expanded < active_count; ++step) {
    for (const std::size_t level_end = active_count; expanded < level_end;) {
      const std::span frontier(scratch.active.data() + expanded,
                               std::min(kFrontierBlock, level_end - expanded));
      expanded += frontier.size();
      const std::size_t chunks = cut_rows<kModel>(view, world, frontier, scratch.chunks);
      NodeId* const reached = make_room(scratch.reached, chunks * lane_count());
      const std::size_t live =
          follow_live_arcs<kModel>(view, world, {scratch.chunks.data(), chunks}, reached);
      active_count = activate(view, {reached, live}, scratch, active_count);
    }
  }
  return static_cast<NodeId>(active_count);
}

}  // namespace

NodeId cascade_size(const ForwardView& view, const Question& question,
                    std::span<const NodeId> seeds, World world, CascadeScratch& scratch) {
  const auto run = question.model == Model::kIndependentCascade
                       ? run_cascade<Model::kIndependentCascade>
                       : run_cascade<Model::kLinearThreshold>;
  return run(view, question.deadline, seeds, world, scratch);
}

}  // namespace flashover::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flashover::cpu {

HWY_EXPORT(cascade_size);

CascadeWalker::CascadeWalker(const ForwardView& view, NodeId node_count, const Question& question)
    : view_(view), question_(question) {
  scratch_.stamps.assign(node_count, 0);
  scratch_.active.resize(std::size_t{node_count} + 1);  // activate() writes before it decides.
}

NodeId CascadeWalker::run(std::span<const NodeId> seeds, World world) {
  if (++scratch_.stamp == 0) {
    std::fill(scratch_.stamps.begin(), scratch_.stamps.end(), 0);
    scratch_.stamp = 1;
  }
  return HWY_DYNAMIC_DISPATCH(cascade_size)(view_, question_, seeds, world, scratch_);
}

}  // namespace flashover::cpu
#endif
