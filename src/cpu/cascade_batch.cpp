// Each node holds the set of worlds in which it is active. A visit tries its arcs in all worlds
// that have reached it since the last visit, so that an arc is still drawn once in a world at most:
//
//   in rounds     each lane takes one of its own worlds, and a vector draws one arc in all of them
//   one by one    once few lanes have a world left, a vector draws several arcs in one world
//
// Without a deadline the order does not matter, so a waiting node goes on gathering worlds.
#include "cpu/cascade_batch.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <cstring>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/cascade_batch.cpp"
#include <hwy/foreach_target.h>  // Includes this file again for each instruction set.
#include <hwy/highway.h>

#include "cpu/batch_reach_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flashover::cpu::HWY_NAMESPACE {
namespace {

constexpr std::size_t kListed =
    128;  // A list is worked off at this length, to stay in the L1 cache.
constexpr std::size_t kVisitsPerCheck = 1024;
constexpr std::size_t kAhead = 6;  // Of prefetches.

// From here on, it pays to look whether an arc's target is active in all the worlds already.
constexpr std::size_t kManyRounds = 6;
constexpr ArcId kManyArcs = 48;

// Nodes, each with some worlds. kSpare more may be written before the length is looked at.
template <class Worlds, std::size_t kSpare>
struct NodeList {
  std::span<const NodeId> take() { return {nodes.data(), std::exchange(size, 0)}; }

  std::array<Worlds, kListed + kSpare> worlds;
  std::array<NodeId, kListed + kSpare> nodes;
  std::size_t size = 0;
};

// One world in each lane, or none where its bit is 0.
struct Round {
  StoredLanes offsets;
  StoredLanes salts;
  StoredLanes bits;
};

// kByArc is for IC. The other models draw by target.
template <bool kByArc>
class VectorBatch final : public CascadeBatch {
 public:
  VectorBatch(const Diffusion& diffusion, const ForwardView& view)
      : view_(view),
        deadline_(diffusion.question().deadline),
        units_(diffusion.values().units()),
        reach_(diffusion.graph().node_count()) {}

  CascadeTally run(std::span<const NodeId> seeds, const Stream& stream, SampleRange range,
                   Progress& progress) override {
    StoredLanes all = {};
    for (std::size_t i = 0; i < range.size(); ++i) {
      worlds_[slot_of(i)] = sample_of(stream, range.begin + i).world;
      insert(all, slot_of(i));
    }
    for (const NodeId& seed : seeds) reach_.admit({&seed, 1}, &all);

    for (std::uint32_t step = 0;; ++step) {
      const std::span<const NodeId> frontier = reach_.next_frontier();
      if (frontier.empty()) break;
      if (deadline_ == Question::kNoDeadline) {
        sweep(frontier, nullptr, progress);
        continue;
      }
      StoredLanes* const due = make_room(due_, frontier.size());
      for (std::size_t i = 0; i < frontier.size(); ++i) due[i].set(reach_.claim(frontier[i]));
      if (step < deadline_) sweep(frontier, due, progress);
    }

    const BatchReach::Values values = reach_.take_values(units_);
    CascadeTally tally;
    for (std::size_t i = 0; i < range.size(); ++i) tally.add(values[slot_of(i)]);
    return tally;
  }

 private:
  // Visits each node in the worlds that are `due`, or if that is null, in all that it has by then.
  void sweep(std::span<const NodeId> frontier, const StoredLanes* due, Progress& progress) {
    const Lanes first_slots = hn::Mul(hn::Iota(Tag(), 0), splat(kLaneBits));
    for (std::size_t i = 0; i < frontier.size(); ++i) {
      if (i % kVisitsPerCheck == 0) progress.check();
      if (i + 2 * kAhead < frontier.size())
        prefetch(frontier[i + kAhead], frontier[i + 2 * kAhead]);
      visit(frontier[i], due == nullptr ? reach_.claim(frontier[i]) : due[i].get(), first_slots);
    }
    try_one_by_one();
    reach_.admit(round_wins_.take(), round_wins_.worlds.data());
  }

  HWY_INLINE void prefetch(NodeId soon, NodeId later) const {
    __builtin_prefetch(view_.offsets + later);
    reach_.prefetch_claim(soon);
    const ArcId first = view_.offsets[soon];
    __builtin_prefetch(view_.targets + first);
    __builtin_prefetch(view_.widths + first);
    if constexpr (!kByArc) __builtin_prefetch(view_.lows + first);
  }

  HWY_INLINE void visit(NodeId node, Lanes worlds, Lanes first_slots) {
    Lanes rest = worlds;
    std::size_t rounds = 0;
    while (busy_lanes(rest) > lane_count() / 5) {
      const Lanes bits = take_one_per_lane(rest);
      fill(rounds_[rounds++], node, bits, slots_of(bits, first_slots));
    }
    if (rounds > 0) try_rounds(node, {rounds_.data(), rounds}, hn::Xor(worlds, rest));

    std::size_t size = leftovers_.size;
    do {
      const Lanes bits = take_one_per_lane(rest);
      hn::StoreU(splat(node), Tag(), &leftovers_.nodes[size]);
      size += store_chosen(slots_of(bits, first_slots), hn::Ne(bits, splat(0)),
                           &leftovers_.worlds[size]);
    } while (!is_empty(rest));
    leftovers_.size = size;
    if (size >= kListed) try_one_by_one();
  }

  // Plain loads are no slower than the gather instruction, and on some processors much faster.
  HWY_INLINE void fill(Round& round, NodeId node, Lanes bits, Lanes slots) const {
    StoredLanes stored;
    stored.set(slots);
    HWY_ALIGN std::uint32_t keys[2 * kMostLanes];
    for (std::size_t lane = 0; lane < lane_count(); ++lane) {
      std::memcpy(keys + 2 * lane, &worlds_[stored.words[lane]], sizeof(World));
    }
    Lanes offsets;
    Lanes salts;
    hn::LoadInterleaved2(Tag(), keys, offsets, salts);
    round.offsets.set(kByArc ? mix(hn::Add(offsets, splat(node * kHashStride)), salts) : offsets);
    round.salts.set(salts);
    round.bits.set(bits);
  }

  // is_live_ic() and is_live_lt() across worlds. Doubling the interval spares halving each hash.
  HWY_INLINE void try_rounds(NodeId node, std::span<const Round> rounds, Lanes worlds) {
    const ForwardView view = view_;
    const ArcId first = view.offsets[node];
    const ArcId end = view.offsets[node + 1];
    const bool looks_first = rounds.size() >= kManyRounds && end - first >= kManyArcs;
    std::size_t size = round_wins_.size;
    for (ArcId arc = first; arc < end; ++arc) {
      const NodeId target = view.targets[arc];
      if (view.widths[arc] == 0) continue;
      if (looks_first) {
        reach_.prefetch_active(view.targets[std::min(arc + kAhead, end - 1)]);
        if (is_empty(hn::AndNot(reach_.active(target), worlds))) continue;
      }
      const Lanes step = splat((kByArc ? static_cast<NodeId>(arc - first) : target) * kHashStride);
      const Lanes low = splat(kByArc ? 0 : 2 * view.lows[arc]);
      const Lanes last = splat(2 * view.widths[arc] - 1);
      Lanes live = worlds;
      for (const Round& round : rounds) {
        const Lanes bits = mix(hn::Add(round.offsets.get(), step), round.salts.get());
        const auto is_dead = hn::Gt(hn::Sub(bits, low), last);
        live = hn::Xor(live, hn::IfThenElseZero(is_dead, round.bits.get()));
      }
      round_wins_.nodes[size] = target;
      round_wins_.worlds[size].set(live);
      size += static_cast<std::size_t>(!is_empty(live));
      if (size == kListed) [[unlikely]] {
        reach_.admit({round_wins_.nodes.data(), std::exchange(size, 0)}, round_wins_.worlds.data());
      }
    }
    round_wins_.size = size;
  }

  // The same rules across arcs.
  HWY_NOINLINE void try_one_by_one() {
    const ForwardView view = view_;
    const Lanes positions = hn::Iota(Tag(), 0);
    const Lanes strides = hn::Mul(positions, splat(kHashStride));
    NodeList<Slot, kMostLanes> wins;
    const Slot* slot = leftovers_.worlds.data();
    std::size_t size = 0;
    for (const NodeId node : leftovers_.take()) {
      World world = kByArc ? world_at(worlds_[*slot], node) : worlds_[*slot];
      const ArcId end = view.offsets[node + 1];
      for (ArcId arc = view.offsets[node]; arc < end; arc += lane_count()) {
        const Lanes targets = hn::LoadU(Tag(), view.targets + arc);
        const Lanes steps = kByArc ? strides : hn::Mul(targets, splat(kHashStride));
        Lanes drawn =
            hn::ShiftRight<1>(mix(hn::Add(splat(world.offset), steps), splat(world.salt)));
        if constexpr (kByArc) {
          world = skip(world, lane_count());
        } else {
          drawn = hn::Sub(drawn, hn::LoadU(Tag(), view.lows + arc));
        }
        const auto is_live = hn::And(hn::Lt(drawn, hn::LoadU(Tag(), view.widths + arc)),
                                     hn::Lt(positions, splat(static_cast<NodeId>(end - arc))));
        hn::StoreU(splat(*slot), Tag(), &wins.worlds[size]);
        size += store_chosen(targets, is_live, &wins.nodes[size]);
        if (size >= kListed) [[unlikely]] {
          reach_.admit({wins.nodes.data(), std::exchange(size, 0)}, wins.worlds.data());
        }
      }
      ++slot;
    }
    reach_.admit({wins.nodes.data(), size}, wins.worlds.data());
  }

  ForwardView view_;
  std::uint32_t deadline_;
  std::span<const std::uint64_t> units_;
  BatchReach reach_;
  Buffer<StoredLanes> due_;                     // Under a deadline, by place in the frontier.
  std::array<World, kMostWorlds> worlds_ = {};  // By slot.
  std::array<Round, kLaneBits> rounds_ = {};
  NodeList<StoredLanes, 0> round_wins_ = {};
  NodeList<Slot, kMostWorlds + kMostLanes> leftovers_ = {};
};

}  // namespace

std::uint32_t count_worlds() { return lane_count() * kLaneBits; }

std::unique_ptr<CascadeBatch> make_batch(const Diffusion& diffusion, const ForwardView& view) {
  if (diffusion.question().model == Model::kIndependentCascade) {
    return std::make_unique<VectorBatch<true>>(diffusion, view);
  }
  return std::make_unique<VectorBatch<false>>(diffusion, view);
}

}  // namespace flashover::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flashover::cpu {

HWY_EXPORT(count_worlds);
HWY_EXPORT(make_batch);

std::uint32_t batch_worlds() { return HWY_DYNAMIC_DISPATCH(count_worlds)(); }

std::uint64_t batch_bytes(const Diffusion& diffusion) {
  const std::uint64_t sets = diffusion.question().deadline == Question::kNoDeadline ? 2 : 4;
  return (sets * batch_worlds() / CHAR_BIT + 3 * sizeof(NodeId) + 1) *
         diffusion.graph().node_count();
}

std::unique_ptr<CascadeBatch> make_cascade_batch(const Diffusion& diffusion,
                                                 const ForwardView& view) {
  return HWY_DYNAMIC_DISPATCH(make_batch)(diffusion, view);
}

}  // namespace flashover::cpu
#endif
