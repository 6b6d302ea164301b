// Runs the threads of a block as fibers, so that barriers and warp collectives really wait.
#pragma once

#include <cstdint>

namespace simt {

inline constexpr unsigned kWarpLanes = 32;
inline constexpr unsigned kMostBlockThreads = 1024;
inline constexpr unsigned kSchedulers = 2;

struct BlockTask {
  void (*kernel)(const void* arguments);
  const void* arguments;
  unsigned index;
  unsigned threads;
  unsigned shuffle_seed;  // With 0, threads take turns in order.
};

// Different schedulers may run at the same time, each on a host thread of its own.
void run_block(unsigned scheduler, const BlockTask& task);

// The rest is for a running CUDA thread to call.

unsigned thread_index();
unsigned block_index();
inline unsigned lane_index() { return thread_index() % kWarpLanes; }

// Lets the block's other threads run.
void yield();

// Waits for the whole block, and counts the threads that vote true.
unsigned block_barrier(bool vote);

// Each waits for the lanes of `mask` that have not exited. Only the first orders memory.
void warp_barrier(unsigned mask);
unsigned warp_ballot(unsigned mask, bool vote);
std::uint64_t warp_shuffle(unsigned mask, std::uint64_t value, unsigned source_lane);

// CUB's relaxed and acquiring loads and stores, by which blocks wait for one another.
void copy_unwatched(void* to, const void* from, unsigned bytes);

}  // namespace simt
