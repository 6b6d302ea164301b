#include "memory.hpp"

#include <sanitizer/asan_interface.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstring>
#include <iterator>
#include <new>

namespace simt {
namespace {

constexpr std::size_t kAddressBytes = std::size_t{4} << 30;
constexpr std::size_t kAlignment = 256;
constexpr int kFillPattern = 0xa5;

// Linux puts a program's data, heap and stacks above this. Counts and sizes stay below.
constexpr std::uintptr_t kLeastHostAddress = std::uintptr_t{0x55} << 40;

// With a gap behind it, in which AddressSanitizer sees an overrun.
std::size_t footprint(std::size_t bytes) { return (bytes / kAlignment + 2) * kAlignment; }

}  // namespace

DeviceMemory::Access::Access(const DeviceMemory& memory) : memory_(memory) {
  mprotect(memory_.base_, kAddressBytes, PROT_READ | PROT_WRITE);
}

DeviceMemory::Access::~Access() { mprotect(memory_.base_, kAddressBytes, PROT_NONE); }

DeviceMemory::DeviceMemory()
    : base_(static_cast<char*>(mmap(nullptr, kAddressBytes, PROT_NONE,
                                    MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0))) {
  if (base_ == MAP_FAILED) throw std::bad_alloc();
  madvise(base_, kAddressBytes, MADV_HUGEPAGE);  // Fewer pages to protect.
}

void* DeviceMemory::allocate(std::size_t bytes, int device) {
  std::size_t offset = kAlignment;
  for (const auto& [start, allocation] : allocations_) {
    if (base_ + offset + footprint(bytes) <= start) break;
    offset = start - base_ + footprint(allocation.bytes);
  }
  if (offset + footprint(bytes) > kAddressBytes) return nullptr;

  char* const start = base_ + offset;
  allocations_[start] = {bytes, device};
  allocated_bytes_ += bytes;
  ASAN_POISON_MEMORY_REGION(start - kAlignment, kAlignment + footprint(bytes));
  ASAN_UNPOISON_MEMORY_REGION(start, bytes);
  const Access access(*this);
  return std::memset(start, kFillPattern, bytes);
}

bool DeviceMemory::free(void* pointer) {
  const auto found = allocations_.find(static_cast<const char*>(pointer));
  if (found == allocations_.end()) return false;
  const Access access(*this);
  std::memset(pointer, kFillPattern, found->second.bytes);
  ASAN_POISON_MEMORY_REGION(pointer, found->second.bytes);
  allocated_bytes_ -= found->second.bytes;
  allocations_.erase(found);
  return true;
}

bool DeviceMemory::holds(const void* pointer, std::size_t bytes, int device) const {
  const auto* const first = static_cast<const char*>(pointer);
  const auto after = allocations_.upper_bound(first);
  if (after == allocations_.begin()) return false;
  const auto& [start, allocation] = *std::prev(after);
  return allocation.device == device && first + bytes <= start + allocation.bytes;
}

bool DeviceMemory::is_on_host(const void* pointer) const {
  const auto address = reinterpret_cast<std::uintptr_t>(pointer);
  if (address < kLeastHostAddress) return false;
  if (address - reinterpret_cast<std::uintptr_t>(base_) < kAddressBytes) return false;
  const char* const page = static_cast<const char*>(pointer) - address % getpagesize();
  unsigned char is_resident = 0;
  return mincore(const_cast<char*>(page), 1, &is_resident) == 0 && (is_resident & 1) != 0;
}

}  // namespace simt
