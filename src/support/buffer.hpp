// The flat array behind every large table.
#pragma once

#include <cstddef>
#include <new>
#include <utility>
#include <vector>

namespace flashover {

// Readable bytes after the end of a Buffer, so that a SIMD loop may load a whole last vector.
inline constexpr std::size_t kBufferPadding = 64;

void* allocate_buffer(std::size_t bytes);
void free_buffer(void* memory, std::size_t bytes) noexcept;

template <class T>
struct BufferAllocator {
  using value_type = T;

  BufferAllocator() = default;
  template <class U>
  explicit BufferAllocator(const BufferAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_buffer(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t count) noexcept { free_buffer(memory, count * sizeof(T)); }

  template <class U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }

  bool operator==(const BufferAllocator&) const = default;
};

// A vector that is padded, sits on huge pages when large, and leaves new elements uninitialised
// unless given a value: the first touch of a page costs more than most work done on it.
template <class T>
using Buffer = std::vector<T, BufferAllocator<T>>;

// Grows `buffer` to at least `size` elements, keeping its content, and returns its data.
template <class T>
T* make_room(Buffer<T>& buffer, std::size_t size) {
  if (buffer.size() < size) [[unlikely]] {
    buffer.resize(size + size / 2);
  }
  return buffer.data();
}

}  // namespace flashover
