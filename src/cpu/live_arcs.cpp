// Live arcs are found in two passes that are nearly free of branches: cut the sources' rows into
// chunks, and keep the targets of the live arcs of each chunk.
#include "cpu/live_arcs.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/live_arcs.cpp"
#include <hwy/foreach_target.h>  // Includes this file again for each instruction set.
#include <hwy/highway.h>

#include "cpu/lanes_inl.hpp"
#include "cpu/prefetch.hpp"

HWY_BEFORE_NAMESPACE();
namespace flashover::cpu::HWY_NAMESPACE {
namespace {

constexpr std::size_t kChunksAtOnce = 4;
constexpr std::size_t kPrefetchDistance = 8;

// At most one vector's worth of a node's out-arcs.
struct ArcChunk {
  ArcId first;
  std::uint32_t remaining;  // Arcs from `first` to the end of the row.
  std::uint32_t offset;     // Under IC, of the world whose key 0 is the first arc.
};

// An ArcChunk in one register, so that a row's next chunk is one addition and one store away.
using ChunkWords = std::uint64_t __attribute__((vector_size(sizeof(ArcChunk))));
static_assert(std::endian::native == std::endian::little);

// Writes several chunks whether or not the row is that long, which spares most rows a branch.
template <Model kModel>
std::size_t cut_rows(const PackedArcs& arcs, World world, std::span<const NodeId> sources,
                     Buffer<ArcChunk>& buffer) {
  constexpr std::size_t kRoom = (Influence::kMostSources + 1) * kChunksAtOnce + kPrefetchDistance;
  const ForwardView view = arcs.view;
  const std::uint32_t* const words = arcs.words.data();
  const std::uint32_t lanes = lane_count();
  const ChunkWords stride = {lanes, (std::uint64_t{skip({}, lanes).offset} << 32) - lanes};
  ArcChunk* chunks = make_room(buffer, kRoom);
  std::size_t count = 0;
  for (const NodeId node : sources) {
    const ArcId first = view.offsets[node];
    prefetch_to_l2(words + first);
    if constexpr (kModel == Model::kLinearThreshold) {
      prefetch_to_l2(view.lows + first);
      prefetch_to_l2(view.lows + first + lanes - 1);
    }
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

// The vector form of is_live_ic() and is_live_lt(), on whole hashes and doubled intervals.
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
      drawn = mix(hn::Add(splat(chunk.offset), strides), salt);
    } else {
      drawn = hash_lanes(splat(world.offset), salt, targets);
    }
    if constexpr (kModel == Model::kLinearThreshold) {  // Under listen-once, all lows are 0.
      prefetch_lanes(lows + ahead.first);
      drawn = hn::Sub(drawn, hn::ShiftLeft<1>(hn::LoadU(Tag(), lows + chunk.first)));
    }
    const auto is_arc = hn::Lt(positions, splat(chunk.remaining));
    const auto is_close = hn::Eq(hn::AndNot(target_mask, hn::Xor(drawn, word)), splat(0));
    auto is_live = hn::Lt(drawn, word);
    if (!hn::AllFalse(Tag(), hn::And(is_close, is_arc))) [[unlikely]] {
      is_live = hn::Lt(hn::ShiftRight<1>(drawn), hn::LoadU(Tag(), arcs.view.widths + chunk.first));
    }
    count += store_chosen(targets, hn::And(is_live, is_arc), reached + count);
  }
  return count;
}

template <Model kModel>
class LiveArcInfluence final : public Influence {
 public:
  explicit LiveArcInfluence(const PackedArcs& arcs) : arcs_(arcs) {}

  std::span<const NodeId> exert(std::span<const NodeId> sources, World world) override {
    const std::size_t chunks = cut_rows<kModel>(arcs_, world, sources, chunks_);
    NodeId* const reached = make_room(reached_, chunks * lane_count());
    return {reached, follow_live_arcs<kModel>(arcs_, world, {chunks_.data(), chunks}, reached)};
  }

 private:
  const PackedArcs& arcs_;
  Buffer<ArcChunk> chunks_;
  Buffer<NodeId> reached_;
};

}  // namespace

std::unique_ptr<Influence> make_influence(const PackedArcs& arcs, Model model) {
  switch (model) {
    case Model::kIndependentCascade:
      return std::make_unique<LiveArcInfluence<Model::kIndependentCascade>>(arcs);
    case Model::kLinearThreshold:
      return std::make_unique<LiveArcInfluence<Model::kLinearThreshold>>(arcs);
    default:
      return std::make_unique<LiveArcInfluence<Model::kListenOnce>>(arcs);
  }
}

}  // namespace flashover::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flashover::cpu {

HWY_EXPORT(make_influence);

std::unique_ptr<Influence> make_live_arc_influence(const PackedArcs& arcs, Model model) {
  return HWY_DYNAMIC_DISPATCH(make_influence)(arcs, model);
}

}  // namespace flashover::cpu
#endif
