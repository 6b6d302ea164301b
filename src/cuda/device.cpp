#include "cuda/device.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "cuda/check.hpp"

namespace flashover::gpu {
namespace {

constexpr std::size_t kStagingBytes = 256 << 10;

std::string size_text(std::size_t bytes) {
  if (bytes < (1 << 20)) return fmt::format("{} bytes", bytes);
  return fmt::format("{:.1f} MiB", static_cast<double>(bytes) / (1 << 20));
}

}  // namespace

Device::Device(int ordinal, std::size_t memory_limit)
    : ordinal_(ordinal),
      budget_(memory_limit),
      stream_(nullptr, cudaStreamDestroy),
      staging_(nullptr, cudaFreeHost) {
  check(cudaSetDevice(ordinal), "cudaSetDevice");
  check(cudaDeviceGetAttribute(&multiprocessors_, cudaDevAttrMultiProcessorCount, ordinal),
        "cudaDeviceGetAttribute");
  cudaStream_t stream = nullptr;
  check(cudaStreamCreateWithFlags(&stream, cudaStreamNonBlocking), "cudaStreamCreateWithFlags");
  stream_.reset(stream);
  void* staging = nullptr;
  check(cudaMallocHost(&staging, 2 * kStagingBytes), "cudaMallocHost");
  staging_.reset(staging);
}

Device::~Device() { drain(); }

cudaStream_t Device::stream() const {
  check(cudaSetDevice(ordinal_), "cudaSetDevice");
  return stream_.get();
}

void Device::wait() const { check(cudaStreamSynchronize(stream()), "cudaStreamSynchronize"); }

// A wait for destructors. An error that matters is sticky, so the next checked call reports it.
void Device::drain() const noexcept {
  cudaSetDevice(ordinal_);
  cudaStreamSynchronize(stream_.get());
  cudaGetLastError();
}

std::size_t Device::available_bytes() const {
  std::size_t free = 0;
  std::size_t total = 0;
  check(cudaSetDevice(ordinal_), "cudaSetDevice");
  check(cudaMemGetInfo(&free, &total), "cudaMemGetInfo");
  // The driver rounds allocations up, and needs room for the kernels that it loads on first use.
  return std::min(budget_, free - free / 32);
}

void Device::require_room(std::size_t bytes, const char* purpose) const {
  if (bytes > available_bytes()) refuse(bytes, purpose);
}

void Device::refuse(std::size_t bytes, const char* purpose) const {
  throw Error(fmt::format("GPU {} has no room for {}: {} needed, {} available", ordinal_, purpose,
                          size_text(bytes), size_text(available_bytes())));
}

void* Device::allocate(std::size_t bytes, const char* purpose) {
  if (bytes == 0) return nullptr;
  if (bytes > budget_) refuse(bytes, purpose);
  check(cudaSetDevice(ordinal_), "cudaSetDevice");
  void* memory = nullptr;
  const cudaError_t status = cudaMalloc(&memory, bytes);
  if (status == cudaErrorMemoryAllocation) {
    cudaGetLastError();
    refuse(bytes, purpose);
  }
  check(status, "cudaMalloc");
  budget_ -= bytes;
  return memory;
}

void Device::release(void* memory, std::size_t bytes) noexcept {
  if (memory == nullptr) return;
  drain();  // cudaFree may wait for the work that uses the memory, but does not promise to.
  cudaFree(memory);
  budget_ += bytes;
}

char* Device::idle_staging() const {
  return static_cast<char*>(staging_.get()) + idle_half_ * kStagingBytes;
}

// The host fills one half of the staging buffer while the other is on its way.
void Device::upload(void* to, const void* from, std::size_t bytes) {
  for (std::size_t done = 0; done < bytes; done += kStagingBytes) {
    const std::size_t piece = std::min(kStagingBytes, bytes - done);
    std::memcpy(idle_staging(), static_cast<const char*>(from) + done, piece);
    wait();
    check(cudaMemcpyAsync(static_cast<char*>(to) + done, idle_staging(), piece,
                          cudaMemcpyHostToDevice, stream()),
          "cudaMemcpyAsync to the GPU");
    idle_half_ ^= 1;
  }
}

void Device::download(void* to, const void* from, std::size_t bytes) {
  for (std::size_t done = 0; done < bytes; done += kStagingBytes) {
    const std::size_t piece = std::min(kStagingBytes, bytes - done);
    check(cudaMemcpyAsync(idle_staging(), static_cast<const char*>(from) + done, piece,
                          cudaMemcpyDeviceToHost, stream()),
          "cudaMemcpyAsync from the GPU");
    wait();
    std::memcpy(static_cast<char*>(to) + done, idle_staging(), piece);
  }
}

}  // namespace flashover::gpu
