// The limit on memory, which belongs to the process: one limit serves all its Networks and Engines.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "flashover/error.hpp"

namespace flashover {

// A call was refused the memory that it needs. The message names the need and the limit. Networks
// and Engines stay usable.
class FLASHOVER_API OutOfMemory : public Error {
 public:
  using Error::Error;
};

// Keeps the resident memory of the whole process within `bytes`, as far as the library allocates
// it. What the machine, the container and the process's resource limits leave is a limit always,
// and with nullopt, the default, the only one. Work that does not fit makes do with less and says
// so in a note, or throws OutOfMemory. Any thread may call this at any time. Throws UsageError for
// 0.
FLASHOVER_API void set_memory_limit(std::optional<std::uint64_t> bytes);

// As last set.
FLASHOVER_API std::optional<std::uint64_t> memory_limit();

// Bytes, from such text as "2G", "1.5GiB" or "500000000". K, M, G, T and KiB to TiB are powers of
// 1024, and KB to TB of 1000, in either case. Throws UsageError.
FLASHOVER_API std::uint64_t parse_memory_size(std::string_view text);

// The library checks its large arrays against the limit, and sees other memory only once it is
// used. A program can have all of its heap checked beforehand, from its own operator new and
// operator delete. The first of these throws OutOfMemory if the new block must be given back. The
// second precedes the freeing of a block, and may be told a larger size.
FLASHOVER_API void admit_allocation(void* block, std::size_t bytes);
FLASHOVER_API void forget_allocation(void* block, std::size_t bytes) noexcept;

}  // namespace flashover
