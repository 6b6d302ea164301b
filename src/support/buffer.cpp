#include "support/buffer.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

#include "flashover/memory.hpp"
#include "support/memory.hpp"

namespace flashover {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20;
constexpr std::size_t kSmallestMapping = std::size_t{256} << 10;
constexpr std::align_val_t kCacheLine{64};

// Large arrays are mapped, so that freeing one returns its memory at once. AddressSanitizer
// guards only what comes from the heap.
bool is_mapped([[maybe_unused]] std::size_t bytes) {
#ifdef __SANITIZE_ADDRESS__
  return false;
#else
  return bytes >= kSmallestMapping;
#endif
}

std::size_t round_up(std::size_t size, std::size_t unit) { return (size + unit - 1) / unit * unit; }

// A tail of nearly a huge page is cheaper to clear whole than to fault in small pages.
std::size_t mapped_size(std::size_t bytes) {
  const std::size_t padded = bytes + kBufferPadding;
  static const auto small_page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  return round_up(padded, padded % kHugePage >= kHugePage / 4 * 3 ? kHugePage : small_page);
}

void* map_aligned(std::size_t size) {
  void* const mapping =
      mmap(nullptr, size + kHugePage, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) {                    // NOLINT(performance-no-int-to-ptr)
    require_memory(size + kHugePage, "the run");  // It can say which limit was met.
    throw std::bad_alloc();
  }

  const auto address = reinterpret_cast<std::uintptr_t>(mapping);
  const std::size_t lead = round_up(address, kHugePage) - address;
  char* const aligned = static_cast<char*>(mapping) + lead;
  if (lead > 0) munmap(mapping, lead);
  munmap(aligned + size, kHugePage - lead);
#ifdef MADV_HUGEPAGE
  madvise(aligned, size, MADV_HUGEPAGE);
#endif
#ifdef MADV_POPULATE_WRITE
  // One call costs far less than a fault for each small page.
  if (size < kHugePage && !memory_limit()) madvise(aligned, size, MADV_POPULATE_WRITE);
#endif
  return aligned;
}

// What can become resident of a buffer.
std::size_t block_size(std::size_t bytes) {
  return is_mapped(bytes) ? mapped_size(bytes) : bytes + kBufferPadding;
}

}  // namespace

void* allocate_buffer(std::size_t bytes) {
  const std::size_t size = block_size(bytes);
  void* const memory = is_mapped(bytes) ? map_aligned(size) : ::operator new(size, kCacheLine);
  try {
    admit_allocation(memory, size);
  } catch (...) {
    free_buffer(memory, bytes);
    throw;
  }
  return memory;
}

void free_buffer(void* memory, std::size_t bytes) noexcept {
  forget_allocation(memory, block_size(bytes));
  if (is_mapped(bytes)) {
    munmap(memory, mapped_size(bytes));
  } else {
    ::operator delete(memory, kCacheLine);
  }
}

}  // namespace flashover
