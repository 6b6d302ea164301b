// A cascade advances in three passes that are nearly free of branches: cut the frontier's rows into
// chunks, keep the targets of the live arcs of each chunk, and drop those that are active already.
#include "cpu/cascade_walker.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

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

// An ArcChunk in one register, so that a row's next chunk is one addition and one store away.
using ChunkWords = std::uint64_t __attribute__((vector_size(sizeof(ArcChunk))));
static_assert(std::endian::native == std::endian::little);

// Writes several chunks whether or not the row is that long, which spares most rows a branch.
template <Model kModel>
std::size_t cut_rows(const ForwardView& view, World world, std::span<const NodeId> frontier,
                     Buffer<ArcChunk>& buffer) {
  constexpr std::size_t kRoom = (kFrontierBlock + 1) * kChunksAtOnce + kPrefetchDistance;
  const std::uint32_t lanes = lane_count();
  const ChunkWords stride = {lanes, (std::uint64_t{skip({}, lanes).offset} << 32) - lanes};
  ArcChunk* chunks = make_room(buffer, kRoom);
  std::size_t count = 0;
  for (const NodeId node : frontier) {
    const ArcId first = view.offsets[node];
    const auto degree = static_cast<std::uint32_t>(view.offsets[node + 1] - first);
    const World at_node = kModel == Model::kIndependentCascade ? world_at(world, node) : World{};
    ChunkWords chunk = {first, std::uint64_t{at_node.offset} << 32 | degree};
    const auto write = [&](std::size_t place) {
      std::memcpy(chunks + count + place, &chunk, sizeof chunk);
      chunk += stride;
    };
    const std::size_t needed = (std::size_t{degree} + lanes - 1) / lanes;
    for (std::size_t i = 0; i < kChunksAtOnce; ++i) write(i);
    if (needed > kChunksAtOnce) {
      chunks = make_room(buffer, count + needed + kRoom);
      for (std::size_t i = kChunksAtOnce; i < needed; ++i) write(i);
    }
    count += needed;
  }
  std::fill_n(chunks + count, kPrefetchDistance, ArcChunk{});
  return count;
}

// The vector form of is_live_ic() and is_live_lt().
template <Model kModel>
std::size_t follow_live_arcs(const PackedArcs& arcs, World world, std::span<const ArcChunk> chunks,
                             NodeId* reached) {
  const std::uint32_t* const words = arcs.words.data();
  const Probability* const lows = arcs.view.lows;
  const Lanes target_mask = splat(arcs.target_mask);
  const Lanes positions = hn::Iota(Tag(), 0);
  const Lanes strides = hn::Mul(positions, splat(kHashStride));
  const Lanes salt = splat(world.salt);
  std::size_t count = 0;
  for (const ArcChunk& chunk : chunks) {
    const ArcChunk& ahead = (&chunk)[kPrefetchDistance];
    prefetch_lanes(words + ahead.first);
    const Lanes word = hn::LoadU(Tag(), words + chunk.first);
    const Lanes targets = hn::And(word, target_mask);
    Lanes drawn;
    if constexpr (kModel == Model::kIndependentCascade) {
      drawn = hn::ShiftRight<1>(mix(hn::Add(splat(chunk.offset), strides), salt));
    } else {
      prefetch_lanes(lows + ahead.first);
      drawn = hn::ShiftRight<1>(hash_lanes(splat(world.offset), salt, targets));
      drawn = hn::Sub(drawn, hn::LoadU(Tag(), lows + chunk.first));
    }
    Lanes widths = word;
    const auto is_close = hn::Eq(hn::Or(drawn, target_mask), hn::Or(word, target_mask));
    if (!hn::AllFalse(Tag(), is_close)) [[unlikely]] {
      widths = hn::LoadU(Tag(), arcs.view.widths + chunk.first);
    }
    const auto is_live = hn::And(hn::Lt(drawn, widths), hn::Lt(positions, splat(chunk.remaining)));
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
NodeId run_cascade(const PackedArcs& arcs, std::uint32_t deadline, std::span<const NodeId> seeds,
                   World world, CascadeScratch& scratch) {
  const ForwardView& view = arcs.view;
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
          follow_live_arcs<kModel>(arcs, world, {scratch.chunks.data(), chunks}, reached);
      active_count = activate(view, {reached, live}, scratch, active_count);
    }
  }
  return static_cast<NodeId>(active_count);
}

}  // namespace

NodeId cascade_size(const PackedArcs& arcs, const Question& question, std::span<const NodeId> seeds,
                    World world, CascadeScratch& scratch) {
  const auto run = question.model == Model::kIndependentCascade
                       ? run_cascade<Model::kIndependentCascade>
                       : run_cascade<Model::kLinearThreshold>;
  return run(arcs, question.deadline, seeds, world, scratch);
}

}  // namespace flashover::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flashover::cpu {

HWY_EXPORT(cascade_size);

CascadeWalker::CascadeWalker(const PackedArcs& arcs, NodeId node_count, const Question& question)
    : arcs_(arcs), question_(question) {
  scratch_.stamps.assign(node_count, 0);
  scratch_.active.resize(std::size_t{node_count} + 1);  // activate() writes before it decides.
}

NodeId CascadeWalker::run(std::span<const NodeId> seeds, World world) {
  if (++scratch_.stamp == 0) {
    std::fill(scratch_.stamps.begin(), scratch_.stamps.end(), 0);
    scratch_.stamp = 1;
  }
  return HWY_DYNAMIC_DISPATCH(cascade_size)(arcs_, question_, seeds, world, scratch_);
}

}  // namespace flashover::cpu
#endif
