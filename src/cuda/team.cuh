// The threads that share one piece of work: a lane, a warp or a block, behind one interface.
//
//   rank()       the thread's place in the team
//   sync()       a barrier that orders memory
//   any(vote)    the same, which also tells whether a thread voted true
//   share(x)     the x of rank 0
//   scan(x)      the sum of x over the lower ranks, and over all
//
// Every thread of the team makes each call. A barrier must come between two calls of share(), and
// between two of scan(), since they reuse the team's Storage in shared memory.
#pragma once

#include <cstdint>
#include <cub/block/block_scan.cuh>
#include <cub/warp/warp_scan.cuh>

#include "cuda/launch.cuh"

namespace flashover::gpu {

inline constexpr unsigned kAllLanes = 0xffffffff;

struct Scan {
  std::uint64_t before;
  std::uint64_t total;
};

class Lane {
 public:
  static constexpr unsigned kSize = 1;

  struct Storage {};

  __device__ explicit Lane(Storage& /*storage*/) {}

  __device__ static unsigned rank() { return 0; }
  __device__ static bool any(bool vote) { return vote; }
  __device__ static std::uint64_t share(std::uint64_t value) { return value; }
  __device__ static Scan scan(std::uint64_t value) { return {0, value}; }
};

class Warp {
  using Scanner = cub::WarpScan<std::uint64_t>;

 public:
  static constexpr unsigned kSize = 32;

  struct Storage {
    Scanner::TempStorage scan;
  };

  __device__ explicit Warp(Storage& storage) : storage_(storage) {}

  __device__ static unsigned rank() { return threadIdx.x % kSize; }
  __device__ static void sync() { __syncwarp(); }

  __device__ static bool any(bool vote) {
    sync();
    return __any_sync(kAllLanes, vote) != 0;
  }

  template <class T>
  __device__ static T share(T value) {
    return __shfl_sync(kAllLanes, value, 0);
  }

  __device__ Scan scan(std::uint64_t value) const {
    Scan result;
    Scanner(storage_.scan).ExclusiveSum(value, result.before, result.total);
    return result;
  }

  // scan() for values of 0 and 1, in a single vote.
  __device__ static Scan count(bool vote) {
    const unsigned votes = __ballot_sync(kAllLanes, vote);
    return {static_cast<unsigned>(__popc(votes & ((1U << rank()) - 1))),
            static_cast<unsigned>(__popc(votes))};
  }

 private:
  Storage& storage_;
};

class Block {
  using Scanner = cub::BlockScan<std::uint64_t, kBlockThreads, cub::BLOCK_SCAN_WARP_SCANS>;

 public:
  static constexpr unsigned kSize = kBlockThreads;

  struct Storage {
    Scanner::TempStorage scan;
    std::uint64_t shared;
  };

  __device__ explicit Block(Storage& storage) : storage_(storage) {}

  __device__ static unsigned rank() { return threadIdx.x; }
  __device__ static void sync() { __syncthreads(); }
  __device__ static bool any(bool vote) { return __syncthreads_or(vote) != 0; }

  __device__ std::uint64_t share(std::uint64_t value) const {
    if (rank() == 0) storage_.shared = value;
    sync();
    return storage_.shared;
  }

  __device__ Scan scan(std::uint64_t value) const {
    Scan result;
    Scanner(storage_.scan).ExclusiveSum(value, result.before, result.total);
    return result;
  }

 private:
  Storage& storage_;
};

}  // namespace flashover::gpu
