// Mapped files under the memory limit.
#pragma once

#include <span>
#include <string_view>

namespace flashover {

// For a mapped file that is about to be read whole. Its pages count as resident, but the system can
// take them back, so only the user's limit can refuse them.
void admit_mapping(std::span<const char> mapping, std::string_view purpose);

}  // namespace flashover
