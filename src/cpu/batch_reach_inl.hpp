// The worlds of a batch in which each node is active, and the nodes that have yet to try their arcs
// in some of them. Like lanes_inl.hpp, it is included once for each instruction set.
#if defined(FLASHOVER_CPU_BATCH_REACH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FLASHOVER_CPU_BATCH_REACH_INL
#undef FLASHOVER_CPU_BATCH_REACH_INL
#else
#define FLASHOVER_CPU_BATCH_REACH_INL
#endif

#include <algorithm>
#include <bit>
#include <span>
#include <utility>

#include "cpu/prefetch.hpp"
#include "cpu/world_sets_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flashover::cpu::HWY_NAMESPACE {

class BatchReach {
 public:
  using Values = std::array<std::uint64_t, kMostWorlds>;  // By slot.

  // The lists have room to spare, since they are written before it is known whether they grow.
  explicit BatchReach(std::size_t nodes)
      : active_(nodes, StoredLanes{}),
        claimed_(nodes, StoredLanes{}),
        is_waiting_(nodes + kMostLanes, 0),
        waiting_(nodes + kMostLanes),
        frontier_(nodes + kMostLanes),
        touched_(nodes + 1) {}

  HWY_INLINE Lanes active(NodeId node) const { return active_[node].get(); }
  HWY_INLINE void prefetch_active(NodeId node) const { prefetch_to_l2(&active_[node]); }
  HWY_INLINE void prefetch_claim(NodeId node) const {
    __builtin_prefetch(&active_[node]);
    __builtin_prefetch(&claimed_[node]);
  }

  // Activates each node in its worlds: a StoredLanes, or one Slot.
  template <class Worlds>
  HWY_NOINLINE void admit(std::span<const NodeId> nodes, const Worlds* worlds) {
    StoredLanes* const active = active_.data();  // Copies, since a byte may alias any member.
    std::uint8_t* const is_waiting = is_waiting_.data();
    NodeId* const waiting = waiting_.data();
    std::size_t count = waiting_count_;
    for (const NodeId node : nodes) prefetch_active(node);
    for (const NodeId node : nodes) {
      const std::uint8_t waited = is_waiting[node];
      const std::uint8_t waits =
          waited | static_cast<std::uint8_t>(insert(active[node], *worlds++));
      is_waiting[node] = waits;
      waiting[count] = node;
      count += waits ^ waited;
    }
    waiting_count_ = count;
  }

  // The nodes that have worlds to claim. Each must be claimed before the next call.
  std::span<const NodeId> next_frontier() {
    const std::size_t count = std::exchange(waiting_count_, 0);
    frontier_.swap(waiting_);
    if (count > active_.size() / kNodesScannedPerSorted) sort_frontier();
    return {frontier_.data(), count};
  }

  // The worlds that have reached a node of the frontier since its last claim.
  HWY_INLINE Lanes claim(NodeId node) {
    const Lanes now = active_[node].get();
    const Lanes before = claimed_[node].get();
    claimed_[node].set(now);
    is_waiting_[node] = 0;
    touched_[touched_count_] = node;
    touched_count_ += static_cast<std::size_t>(is_empty(before));
    return hn::Xor(now, before);
  }

  // Sums the values of the active nodes, and clears them. None may be waiting.
  Values take_values(std::span<const std::uint64_t> units) {
    constexpr std::size_t kMostInAByte = 255;
    Values values = {};
    for (std::span rest(touched_.data(), std::exchange(touched_count_, 0)); !rest.empty();) {
      const std::span<const NodeId> nodes = rest.first(std::min(rest.size(), kMostInAByte));
      units.empty() ? add_counts(nodes, values) : add_units(nodes, units, values);
      for (const NodeId node : nodes) active_[node] = claimed_[node] = {};
      rest = rest.subspan(nodes.size());
    }
    return values;
  }

 private:
  static constexpr std::size_t kNodesScannedPerSorted = 32;

  // Memory is faster in order.
  void sort_frontier() {
    const hn::Rebind<std::uint8_t, Tag> bytes;
    NodeId* out = frontier_.data();
    Lanes nodes = hn::Iota(Tag(), 0);
    for (std::size_t first = 0; first < active_.size(); first += lane_count()) {
      const Lanes waits = hn::PromoteTo(Tag(), hn::LoadU(bytes, is_waiting_.data() + first));
      out += store_chosen(nodes, hn::Ne(waits, splat(0)), out);
      nodes = hn::Add(nodes, splat(lane_count()));
    }
  }

  // Counts every eighth slot at once, in a byte each.
  void add_counts(std::span<const NodeId> nodes, Values& values) const {
    for (int shift = 0; shift < 8; ++shift) {
      Lanes sums = splat(0);
      for (const NodeId node : nodes) {
        sums = hn::Add(sums, hn::And(hn::ShiftRightSame(active(node), shift), splat(0x01010101)));
      }
      StoredLanes counts = {};
      counts.set(sums);
      for (Slot slot = 0; slot < kMostWorlds; slot += 8) {
        values[slot + shift] += counts.words[slot / kLaneBits] >> slot % kLaneBits & 0xff;
      }
    }
  }

  void add_units(std::span<const NodeId> nodes, std::span<const std::uint64_t> units,
                 Values& values) const {
    for (const NodeId node : nodes) {
      for (std::size_t lane = 0; lane < lane_count(); ++lane) {
        for (std::uint32_t bits = active_[node].words[lane]; bits != 0; bits &= bits - 1) {
          values[lane * kLaneBits + std::countr_zero(bits)] += units[node];
        }
      }
    }
  }

  Buffer<StoredLanes> active_;
  Buffer<StoredLanes> claimed_;
  Buffer<std::uint8_t> is_waiting_;  // In `waiting_`, or in the frontier and not yet claimed.
  Buffer<NodeId> waiting_;
  Buffer<NodeId> frontier_;
  Buffer<NodeId> touched_;  // Those that were ever claimed.
  std::size_t waiting_count_ = 0;
  std::size_t touched_count_ = 0;
};

}  // namespace flashover::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
