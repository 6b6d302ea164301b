// The part of the CUDA runtime that does work: memory, streams, copies and launches.
//
// Work on a stream is put off until the host waits for that stream, which is the latest moment
// that CUDA allows. So a result read too early, or a buffer reused too early, is wrong here too.
// Host threads take turns, so the devices never work at once.
#include <cuda_runtime_api.h>

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <map>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include "last_error.hpp"
#include "launch.hpp"
#include "machine.hpp"
#include "memory.hpp"
#include "scheduler.hpp"

struct CUstream_st {
  int device = 0;
  std::vector<std::function<void()>> queue;
  bool has_kernel = false;
};

namespace simt {
namespace {

std::recursive_mutex mutex;
DeviceMemory memory;
std::map<void*, std::vector<char>> pinned;
std::map<cudaStream_t, std::unique_ptr<CUstream_st>> streams;
int device_allocations = 0;

cudaError_t reject(cudaError_t error, const char* reason) {
  std::fprintf(stderr, "simt: %s\n", reason);
  return fail(error);
}

int current_device() {
  int device = 0;
  cudaGetDevice(&device);
  return device;
}

// The default stream is refused: it would not wait for the others, which are non-blocking.
cudaError_t enqueue(cudaStream_t stream, std::function<void()> work) {
  if (!streams.contains(stream) || stream->device != current_device()) {
    return reject(cudaErrorInvalidResourceHandle, "not a stream of the current device");
  }
  stream->queue.push_back(std::move(work));
  return cudaSuccess;
}

bool is_allocation_doomed() {
  std::optional<int>& countdown = machine().allocations_before_failure;
  if (!countdown || (*countdown)-- > 0) return false;
  countdown.reset();
  return true;
}

std::size_t free_bytes() {
  return machine().memory_bytes - std::min(machine().memory_bytes, memory.allocated_bytes());
}

bool is_valid(const Grid& grid) {
  const auto is_line = [](dim3 extent) { return extent.x > 0 && extent.y == 1 && extent.z == 1; };
  return is_line(grid.blocks) && is_line(grid.threads) && grid.threads.x <= kMostBlockThreads;
}

}  // namespace

int open_resources() {
  const std::lock_guard lock(mutex);
  return device_allocations + static_cast<int>(pinned.size() + streams.size());
}

void enqueue_kernel(const Grid& grid, std::size_t shared_bytes, cudaStream_t stream,
                    const std::vector<const void*>& words, std::function<void()> kernel) {
  const std::lock_guard lock(mutex);
  if (machine().launch_fault != cudaSuccess) {
    fail(machine().launch_fault);
  } else if (!is_valid(grid) || shared_bytes > 0) {
    reject(cudaErrorInvalidConfiguration,
           "the launch is empty, too wide, or of a kind not emulated");
  } else if (std::ranges::any_of(words, [](const void* word) { return memory.is_on_host(word); })) {
    reject(cudaErrorIllegalAddress, "a kernel was given a pointer to host memory");
  } else if (enqueue(stream, [grid, body = std::move(kernel)] { run_grid(grid, body); }) ==
             cudaSuccess) {
    stream->has_kernel = true;
    ++machine().launches[stream->device];
  }
}

}  // namespace simt

using namespace simt;

cudaError_t cudaMemGetInfo(std::size_t* free, std::size_t* total) {
  const std::lock_guard lock(mutex);
  *free = free_bytes();
  *total = machine().memory_bytes;
  return cudaSuccess;
}

cudaError_t cudaMalloc(void** devPtr, std::size_t size) {
  const std::lock_guard lock(mutex);
  *devPtr = is_allocation_doomed() || size > free_bytes() ? nullptr
                                                          : memory.allocate(size, current_device());
  if (*devPtr == nullptr) return fail(cudaErrorMemoryAllocation);
  ++device_allocations;
  return cudaSuccess;
}

cudaError_t cudaFree(void* devPtr) {
  const std::lock_guard lock(mutex);
  if (devPtr == nullptr) return cudaSuccess;
  if (!memory.free(devPtr)) return reject(cudaErrorInvalidValue, "not a device allocation");
  --device_allocations;
  return cudaSuccess;
}

cudaError_t cudaMallocHost(void** ptr, std::size_t size) {
  const std::lock_guard lock(mutex);
  if (is_allocation_doomed()) return fail(cudaErrorMemoryAllocation);
  std::vector<char> bytes(size, '\x5a');
  *ptr = bytes.data();
  pinned[*ptr] = std::move(bytes);
  return cudaSuccess;
}

cudaError_t cudaFreeHost(void* ptr) {
  const std::lock_guard lock(mutex);
  return pinned.erase(ptr) == 1 ? cudaSuccess : reject(cudaErrorInvalidValue, "not pinned memory");
}

cudaError_t cudaStreamCreateWithFlags(cudaStream_t* pStream, unsigned /*flags*/) {
  const std::lock_guard lock(mutex);
  auto stream = std::make_unique<CUstream_st>();
  stream->device = current_device();
  *pStream = stream.get();
  streams[*pStream] = std::move(stream);
  return cudaSuccess;
}

cudaError_t cudaStreamSynchronize(cudaStream_t stream) {
  const std::lock_guard lock(mutex);
  if (!streams.contains(stream)) return reject(cudaErrorInvalidResourceHandle, "not a stream");
  const auto queue = std::exchange(stream->queue, {});
  if (std::exchange(stream->has_kernel, false) && machine().kernel_fault != cudaSuccess) {
    return fail(machine().kernel_fault);
  }
  if (queue.empty()) return cudaSuccess;
  const DeviceMemory::Access access(memory);
  for (const auto& work : queue) work();
  return cudaSuccess;
}

cudaError_t cudaStreamDestroy(cudaStream_t stream) {
  const std::lock_guard lock(mutex);
  const cudaError_t status = cudaStreamSynchronize(stream);
  streams.erase(stream);
  return status;
}

cudaError_t cudaMemsetAsync(void* devPtr, int value, std::size_t count, cudaStream_t stream) {
  const std::lock_guard lock(mutex);
  if (!memory.holds(devPtr, count, current_device())) {
    return reject(cudaErrorInvalidValue, "not memory of the current device");
  }
  return enqueue(stream, [=] { std::memset(devPtr, value, count); });
}

cudaError_t cudaMemcpyAsync(void* dst, const void* src, std::size_t count, cudaMemcpyKind kind,
                            cudaStream_t stream) {
  const std::lock_guard lock(mutex);
  const auto is_on = [&](bool host, const void* pointer) {
    return host ? memory.is_on_host(pointer) : memory.holds(pointer, count, current_device());
  };
  const bool is_download = kind == cudaMemcpyDeviceToHost;
  if (!is_on(kind == cudaMemcpyHostToDevice, src) || !is_on(is_download, dst)) {
    return reject(cudaErrorInvalidValue, "a copy's pointers do not fit its direction or length");
  }
  return enqueue(stream, [=] {
    std::memcpy(dst, src, count);
    if (is_download && count == machine().corrupted_download_bytes)
      static_cast<char*>(dst)[count - 1] ^= 1;
  });
}
