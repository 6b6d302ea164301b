// An array in the memory of a GPU. Kernels take its data(), which the host must not read.
#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "cuda/check.hpp"
#include "cuda/device.hpp"

namespace flashover::gpu {

// The 64-bit type for which CUDA has atomics. std::uint64_t is another type on Linux.
using Counter = unsigned long long;

template <class T>
class DeviceArray {
 public:
  // The content is undefined. `purpose` is for the message if memory runs out: pass a literal.
  DeviceArray(Device& device, std::size_t size, const char* purpose)
      : device_(device),
        purpose_(purpose),
        data_(static_cast<T*>(device.allocate(size * sizeof(T), purpose))),
        size_(size) {}

  DeviceArray(Device& device, std::span<const T> values, const char* purpose)
      : DeviceArray(device, values.size(), purpose) {
    upload(values);
  }

  ~DeviceArray() { device_.release(data_, size_ * sizeof(T)); }

  DeviceArray(const DeviceArray&) = delete;
  DeviceArray& operator=(const DeviceArray&) = delete;

  T* data() const { return data_; }  // Null if the array is empty.
  std::size_t size() const { return size_; }

  void zero() {
    if (size_ == 0) return;
    check(cudaMemsetAsync(data_, 0, size_ * sizeof(T), device_.stream()), "cudaMemsetAsync");
  }

  void upload(std::span<const T> values) {
    device_.upload(data_, values.data(), values.size_bytes());
  }

  std::vector<T> download() const {
    std::vector<T> values(size_);
    device_.download(values.data(), data_, size_ * sizeof(T));
    return values;
  }

  // Moves to a new allocation, with the first `kept` elements.
  void resize(std::size_t size, std::size_t kept) {
    DeviceArray other(device_, size, purpose_);
    if (kept > 0) {
      check(cudaMemcpyAsync(other.data_, data_, kept * sizeof(T), cudaMemcpyDeviceToDevice,
                            device_.stream()),
            "cudaMemcpyAsync within the GPU");
    }
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
  }

 private:
  Device& device_;
  const char* purpose_;
  T* data_;
  std::size_t size_;
};

}  // namespace flashover::gpu
