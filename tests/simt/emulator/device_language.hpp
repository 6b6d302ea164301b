// CUDA's keywords and intrinsics for a host compiler. It is included ahead of every .cu file.
#pragma once

// AddressSanitizer guards only plain statics, and ThreadSanitizer runs two blocks at once.
#ifdef __SANITIZE_THREAD__
#define __shared__ static thread_local
#else
#define __shared__ static
#endif
#define __launch_bounds__(...)

// CUB's scans compute with prefixes that they never set, and then discard the result.
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <cuda_runtime.h>

#include <atomic>
#include <bit>
#include <cstdint>
#include <cstring>
#include <cuda/__cccl_config>
#include <type_traits>

#include "launch.hpp"
#include "machine.hpp"
#include "scheduler.hpp"

// CCCL asks for "GCC unroll 65534", over which g++ spends more than ten minutes.
#undef _CCCL_PRAGMA_UNROLL_FULL
#define _CCCL_PRAGMA_UNROLL_FULL()

#define threadIdx (uint3{simt::thread_index(), 0, 0})
#define blockIdx (uint3{simt::block_index(), 0, 0})

namespace simt {

// As a default argument, the place of the call.
struct Caller {
  explicit Caller(const char* file = __builtin_FILE(), int line = __builtin_LINE())
      : is_faulty(is_planted_fault(file, line)) {}

  bool is_faulty;
};

template <class T>
T shuffle(unsigned mask, T value, unsigned source_lane) {
  static_assert(sizeof(T) <= sizeof(std::uint64_t));
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof value);
  bits = warp_shuffle(mask, bits, source_lane);
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

// The lane that PTX's shfl.sync.up (for a negative `step`) or .down reads. `control` packs the mask
// of a segment and the limit within it; past the limit, a lane reads itself.
inline unsigned shifted_lane(int step, unsigned control) {
  const unsigned lane = lane_index();
  const unsigned segment = control >> 8 & 31;
  const auto limit = static_cast<int>((lane & segment) | (control & 31 & ~segment));
  const int source = static_cast<int>(lane) + step;
  return (step < 0 ? source >= limit : source <= limit) ? source : lane;
}

// One step of CUB's warp sums and scans.
template <class T>
T add_shifted(unsigned mask, T value, int step, unsigned control) {
  const unsigned source = shifted_lane(step, control);
  const T other = shuffle(mask, value, source);
  return source == lane_index() ? value : value + other;
}

// Replaces *address by change(*address), and returns the old value. CUDA's atomics are relaxed.
template <class T, class Change>
T update(T* address, Caller caller, Change change) {
  if (caller.is_faulty) {
    const T old = *address;
    yield();
    *address = change(old);
    return old;
  }
  yield();
  const std::atomic_ref<T> word(*address);
  T old = word.load(std::memory_order_relaxed);
  while (!word.compare_exchange_weak(old, change(old), std::memory_order_relaxed)) {
  }
  return old;
}

template <class T>
using Same = std::type_identity_t<T>;

}  // namespace simt

inline void __syncthreads(simt::Caller caller = simt::Caller()) {
  if (!caller.is_faulty) simt::block_barrier(false);
}

inline int __syncthreads_or(int vote, simt::Caller caller = simt::Caller()) {
  return caller.is_faulty ? vote : simt::block_barrier(vote != 0) > 0;
}

inline int __syncthreads_and(int vote) { return simt::block_barrier(vote == 0) == 0; }

inline void __syncwarp(unsigned mask = ~0U, simt::Caller caller = simt::Caller()) {
  if (!caller.is_faulty) simt::warp_barrier(mask);
}

inline unsigned __ballot_sync(unsigned mask, int vote) {
  return simt::warp_ballot(mask, vote != 0);
}
inline int __any_sync(unsigned mask, int vote) { return __ballot_sync(mask, vote) != 0; }
inline int __all_sync(unsigned mask, int vote) { return __ballot_sync(mask, vote == 0) == 0; }

template <class T>
T __shfl_sync(unsigned mask, T value, unsigned source, unsigned width = simt::kWarpLanes) {
  return simt::shuffle(mask, value, simt::lane_index() / width * width + source % width);
}

inline void __threadfence() { simt::yield(); }
inline void __threadfence_block() { simt::yield(); }
inline void __nanosleep(unsigned /*nanoseconds*/) { simt::yield(); }

inline int __popc(unsigned bits) { return std::popcount(bits); }
inline int __clz(unsigned bits) { return std::countl_zero(bits); }

inline unsigned __brev(unsigned bits) {
  unsigned reversed = 0;
  for (int i = 0; i < 32; ++i) reversed = reversed << 1 | (bits >> i & 1);
  return reversed;
}

template <class T>
T atomicAdd(T* address, simt::Same<T> value, simt::Caller caller = simt::Caller()) {
  return simt::update(address, caller, [=](T old) { return old + value; });
}

template <class T>
T atomicOr(T* address, simt::Same<T> value, simt::Caller caller = simt::Caller()) {
  return simt::update(address, caller, [=](T old) { return old | value; });
}

template <class T>
T atomicExch(T* address, simt::Same<T> value, simt::Caller caller = simt::Caller()) {
  return simt::update(address, caller, [=](T /*old*/) { return value; });
}

template <class T>
T atomicCAS(T* address, simt::Same<T> expected, simt::Same<T> value,
            simt::Caller caller = simt::Caller()) {
  return simt::update(address, caller, [=](T old) { return old == expected ? value : old; });
}

// CUB names these in code that the project does not reach.
unsigned __vmins2(unsigned, unsigned);
unsigned __vminu2(unsigned, unsigned);
unsigned __vmaxs2(unsigned, unsigned);
unsigned __vmaxu2(unsigned, unsigned);
template <class T>
T __ldg(const T*);
