// Vectors of 32-bit lanes, and the vector forms of sampling/random.hpp. A file that Highway
// compiles for several instruction sets includes this once for each, hence the toggling guard.
#if defined(FLASHOVER_CPU_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FLASHOVER_CPU_LANES_INL
#undef FLASHOVER_CPU_LANES_INL
#else
#define FLASHOVER_CPU_LANES_INL
#endif

#include <hwy/highway.h>

#include <array>

#include "sampling/random.hpp"
#include "support/buffer.hpp"

HWY_BEFORE_NAMESPACE();
namespace flashover::cpu::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<std::uint32_t, kBufferPadding / sizeof(std::uint32_t)>;
using Lanes = hn::Vec<Tag>;

HWY_INLINE std::uint32_t lane_count() { return static_cast<std::uint32_t>(hn::Lanes(Tag())); }

HWY_INLINE Lanes splat(std::uint32_t value) { return hn::Set(Tag(), value); }

HWY_INLINE Lanes gather(const std::uint32_t* table, Lanes indices) {
  return hn::GatherIndex(Tag(), table, hn::BitCast(hn::RebindToSigned<Tag>(), indices));
}

// An unaligned vector lies in two cache lines.
HWY_INLINE void prefetch_lanes(const std::uint32_t* first) {
  __builtin_prefetch(first);
  __builtin_prefetch(first + lane_count() - 1);
}

// hash() after its Weyl step.
HWY_INLINE Lanes mix(Lanes bits, Lanes salt) {
  bits = hn::Xor(hn::Xor(bits, salt), hn::ShiftRight<kHashFirstShift>(bits));
  bits = hn::Mul(bits, splat(kHashFirstFactor));
  bits = hn::Xor(bits, hn::ShiftRight<kHashSecondShift>(bits));
  return hn::Mul(bits, splat(kHashSecondFactor));
}

HWY_INLINE Lanes hash_lanes(Lanes offset, Lanes salt, Lanes keys) {
  return mix(hn::Add(offset, hn::Mul(keys, splat(kHashStride))), salt);
}

HWY_INLINE Lanes scale_lanes(Lanes bits, Lanes bounds) {
#if HWY_TARGET == HWY_SCALAR
  return splat(scale(hn::GetLane(bits), hn::GetLane(bounds)));
#else
  const hn::Repartition<std::uint64_t, Tag> pairs;
  const auto even = hn::MulEven(bits, bounds);
  const auto odd = hn::MulEven(hn::BitCast(Tag(), hn::ShiftRight<32>(hn::BitCast(pairs, bits))),
                               hn::BitCast(Tag(), hn::ShiftRight<32>(hn::BitCast(pairs, bounds))));
  return hn::OddEven(hn::BitCast(Tag(), odd), hn::BitCast(Tag(), hn::ShiftRight<32>(even)));
#endif
}

// How many lanes come before the first that is not chosen.
HWY_INLINE std::uint32_t count_leading(hn::Mask<Tag> chosen) {
  const std::intptr_t first_other = hn::FindFirstTrue(Tag(), hn::Not(chosen));
  return first_other < 0 ? lane_count() : static_cast<std::uint32_t>(first_other);
}

// Writes the chosen lanes first, then scraps, and returns how many were chosen.
HWY_INLINE std::size_t store_chosen(Lanes values, hn::Mask<Tag> chosen, std::uint32_t* out) {
#if HWY_TARGET == HWY_AVX2
  // With g++, Highway 1.0 copies its table to the stack on every call, which halves the speed.
  alignas(32) static constexpr auto kOrders = [] {
    std::array<std::array<std::int32_t, 8>, 256> orders{};
    for (std::size_t mask = 0; mask < orders.size(); ++mask) {
      for (std::int32_t lane = 0, place = 0; lane < 8; ++lane) {
        if ((mask >> lane & 1) != 0) orders[mask][place++] = lane;
      }
    }
    return orders;
  }();
  std::uint8_t mask = 0;
  hn::StoreMaskBits(Tag(), chosen, &mask);
  const auto order = hn::SetTableIndices(Tag(), kOrders[mask].data());
  hn::StoreU(hn::TableLookupLanes(values, order), Tag(), out);
#elif HWY_TARGET <= HWY_AVX3
  // Compressing straight to memory is microcoded on AMD processors.
  hn::StoreU(hn::Compress(values, chosen), Tag(), out);
#else
  hn::CompressStore(values, chosen, Tag(), out);
#endif
  return hn::CountTrue(Tag(), chosen);
}

}  // namespace flashover::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
