// What stands in for kernel<<<blocks, threads, shared_bytes, stream>>>(arguments...).
#pragma once

#include <cuda_runtime_api.h>

#include <cstring>
#include <functional>
#include <span>
#include <type_traits>
#include <vector>

#include "grid.hpp"

namespace simt {

// Queues the kernel, or sets the last error. `words` are searched for pointers to host memory.
void enqueue_kernel(const Grid& grid, std::size_t shared_bytes, cudaStream_t stream,
                    const std::vector<const void*>& words, std::function<void()> kernel);

// Appends every word of `argument` that could be a pointer.
template <class T>
// NOLINTNEXTLINE(performance-unnecessary-value-param): g++ clears the copy's padding.
void append_words(T argument, std::vector<const void*>& words) {
  if constexpr (alignof(T) >= alignof(void*) && std::is_trivially_copyable_v<T>) {
#if __has_builtin(__builtin_clear_padding)
    __builtin_clear_padding(&argument);  // It may hold half of an old pointer.
#endif
    const auto bytes = std::as_bytes(std::span(&argument, 1));
    const std::size_t first = words.size();
    words.resize(first + bytes.size() / sizeof(void*));
    std::memcpy(static_cast<void*>(&words[first]), bytes.data(), bytes.size());
  }
}

template <class... Parameters>
void launch(void (*kernel)(Parameters...), const Grid& grid, std::size_t shared_bytes,
            // NOLINTNEXTLINE(performance-unnecessary-value-param): a launch copies its arguments.
            cudaStream_t stream, std::type_identity_t<Parameters>... arguments) {
  std::vector<const void*> words;
  (append_words(arguments, words), ...);
  enqueue_kernel(grid, shared_bytes, stream, words, [=] { kernel(arguments...); });
}

}  // namespace simt
