// Puts the program's heap under the memory limit. The library checks its large arrays itself, but
// only a program may replace operator new, which the standard containers use.
#include <malloc.h>
#include <sys/resource.h>

#include <algorithm>
#include <cstdlib>
#include <new>

#include "flashover/memory.hpp"

#ifndef __SANITIZE_ADDRESS__  // AddressSanitizer replaces it, to check how it is used.

// The refusal is an OutOfMemory, which the program handles wherever it handles std::bad_alloc.
void* operator new(std::size_t bytes) {
  void* const block = std::malloc(std::max<std::size_t>(bytes, 1));
  if (block == nullptr) throw std::bad_alloc();
  try {
    flashover::admit_allocation(block, bytes);
  } catch (...) {
    std::free(block);
    throw;
  }
  return block;
}

void operator delete(void* block) noexcept {
  flashover::forget_allocation(block, malloc_usable_size(block));
  std::free(block);
}

void operator delete(void* block, std::size_t /*bytes*/) noexcept { operator delete(block); }

#ifdef __GLIBC__
namespace {

// A heap for each thread reserves 64 MiB of addresses, which would use up a limit on them.
[[gnu::constructor]] void share_one_heap_if_addresses_are_limited() {
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
    mallopt(M_ARENA_MAX, 1);
  }
}

}  // namespace
#endif
#endif
