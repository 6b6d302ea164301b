// One GPU as a backend uses it: a stream that orders all work, a budget of memory, and copies.
#pragma once

#include <cuda_runtime_api.h>

#include <cstddef>
#include <memory>

namespace flashover::gpu {

class Device {
 public:
  Device(int ordinal, std::size_t memory_limit);
  ~Device();

  // Also makes this the calling thread's current device, so that no launch can go to another.
  cudaStream_t stream() const;
  void wait() const;

  int multiprocessors() const { return multiprocessors_; }

  // What may still be allocated.
  std::size_t available_bytes() const;
  // `purpose` completes the error message: "the GPU has no room for ...".
  void require_room(std::size_t bytes, const char* purpose) const;
  void* allocate(std::size_t bytes, const char* purpose);
  void release(void* memory, std::size_t bytes) noexcept;

  // Both are done with the host's memory when they return. Only download() waits for its copy.
  void upload(void* to, const void* from, std::size_t bytes);
  void download(void* to, const void* from, std::size_t bytes);

 private:
  [[noreturn]] void refuse(std::size_t bytes, const char* purpose) const;
  void drain() const noexcept;
  char* idle_staging() const;

  int ordinal_;
  int multiprocessors_ = 0;
  std::size_t budget_;
  std::unique_ptr<CUstream_st, cudaError_t (*)(cudaStream_t)> stream_;
  std::unique_ptr<void, cudaError_t (*)(void*)> staging_;  // Pinned, in two halves.
  std::size_t idle_half_ = 0;
};

}  // namespace flashover::gpu
