// A vector as a set of worlds, one to a bit. Like lanes_inl.hpp, it is included once for each
// instruction set.
#if defined(FLASHOVER_CPU_WORLD_SETS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FLASHOVER_CPU_WORLD_SETS_INL
#undef FLASHOVER_CPU_WORLD_SETS_INL
#else
#define FLASHOVER_CPU_WORLD_SETS_INL
#endif

#include <array>

#include "backend/sample_range.hpp"
#include "cpu/lanes_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flashover::cpu::HWY_NAMESPACE {

inline constexpr std::uint32_t kLaneBits = 32;
inline constexpr std::size_t kMostLanes = hn::MaxLanes(Tag());
inline constexpr std::size_t kMostWorlds = kMostLanes * kLaneBits;

// A vector in memory. Some instruction sets allow no `Lanes` in an array or a class.
struct alignas(kMostLanes * sizeof(std::uint32_t)) StoredLanes {
  HWY_INLINE Lanes get() const { return hn::Load(Tag(), words.data()); }
  HWY_INLINE void set(Lanes lanes) { hn::Store(lanes, Tag(), words.data()); }

  std::array<std::uint32_t, kMostLanes> words;
};

// The number of a bit in a vector: 32 times its lane, plus its place there.
using Slot = std::uint32_t;

// The worlds of a batch are dealt to the lanes in turn, so that a short batch fills them evenly.
HWY_INLINE Slot slot_of(std::size_t world) {
  return static_cast<Slot>(world % lane_count() * kLaneBits + world / lane_count());
}

HWY_INLINE bool is_empty(Lanes worlds) { return hn::AllTrue(Tag(), hn::Eq(worlds, splat(0))); }

// These two return whether the set has grown.
HWY_INLINE bool insert(StoredLanes& worlds, const StoredLanes& more) {
  const Lanes before = worlds.get();
  worlds.set(hn::Or(before, more.get()));
  return !is_empty(hn::AndNot(before, more.get()));
}

HWY_INLINE bool insert(StoredLanes& worlds, Slot slot) {
  std::uint32_t& word = worlds.words[slot / kLaneBits];
  const std::uint32_t before = word;
  word |= 1U << slot % kLaneBits;
  return word != before;
}

HWY_INLINE std::size_t busy_lanes(Lanes worlds) {
  return hn::CountTrue(Tag(), hn::Ne(worlds, splat(0)));
}

// Removes the first world of each lane from `worlds`, and returns those.
HWY_INLINE Lanes take_one_per_lane(Lanes& worlds) {
  const Lanes taken = hn::And(worlds, hn::Sub(splat(0), worlds));
  worlds = hn::Xor(worlds, taken);
  return taken;
}

// The slot of each lane's one bit, or some slot where it has none. As a float, bit b has the
// exponent 127 + b.
HWY_INLINE Lanes slots_of(Lanes bits, Lanes first_slots) {
  const auto floats =
      hn::ConvertTo(hn::Rebind<float, Tag>(), hn::BitCast(hn::RebindToSigned<Tag>(), bits));
  const Lanes places = hn::Sub(hn::ShiftRight<23>(hn::BitCast(Tag(), floats)), splat(127));
  return hn::Or(first_slots, hn::And(places, splat(kLaneBits - 1)));
}

}  // namespace flashover::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
