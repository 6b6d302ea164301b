// The check for memory that is not there.
#pragma once

#include <cstdint>
#include <string_view>

namespace flashover {

// Throws an Error that names `purpose` unless the machine, the container and the process's limits
// all have `bytes` more to give. Being refused early beats being killed late.
void require_memory(std::uint64_t bytes, std::string_view purpose);

}  // namespace flashover
