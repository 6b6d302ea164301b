// How every kernel starts: on the device's stream, as a grid that is resident all at once.
#pragma once

#include <cuda_runtime.h>

#include <algorithm>
#include <cstdint>

#include "cuda/check.hpp"
#include "cuda/device.hpp"

namespace flashover::gpu {

inline constexpr unsigned kBlockThreads = 256;

// Starts enough blocks for `threads` threads, or as many as the device holds if that is fewer. A
// kernel therefore loops over its work.
template <class... Parameters, class... Arguments>
void launch(const Device& device, const char* name, void (*kernel)(Parameters...),
            std::uint64_t threads, const Arguments&... arguments) {
  if (threads == 0) return;
  cudaStream_t stream = device.stream();
  int blocks_each = 0;
  check(cudaOccupancyMaxActiveBlocksPerMultiprocessor(&blocks_each, kernel, kBlockThreads, 0),
        name);
  const auto blocks = static_cast<unsigned>(std::min<std::uint64_t>(
      (threads + kBlockThreads - 1) / kBlockThreads, blocks_each * device.multiprocessors()));
#ifdef __CUDACC__
  kernel<<<blocks, kBlockThreads, 0, stream>>>(arguments...);
#else
  simt::launch(kernel, {blocks, kBlockThreads}, 0, stream, arguments...);
#endif
  check(cudaGetLastError(), name);
}

__device__ inline std::uint32_t grid_thread() { return blockIdx.x * kBlockThreads + threadIdx.x; }
__device__ inline std::uint32_t grid_threads() { return gridDim.x * kBlockThreads; }

}  // namespace flashover::gpu
