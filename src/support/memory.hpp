// The check for memory that is not there.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace flashover {

// Throws an OutOfMemory that names `purpose` unless the machine, the container and the process's
// limits all have `bytes` more to give. Being refused early beats being killed late.
void require_memory(std::uint64_t bytes, std::string_view purpose);

// For a mapped file that is about to be read whole. Its pages count as resident, but the system can
// take them back, so only the user's limit can refuse them.
void admit_mapping(std::span<const char> mapping, std::string_view purpose);

}  // namespace flashover
