// Which SIMD instructions the CPU backend uses.
#pragma once

#include <string_view>

namespace flashover::cpu {

// Takes the widest that the processor has, but none wider than the environment's FLASHOVER_SIMD
// names, and returns its name. The variable is read once. Throws UsageError for an unknown name.
std::string_view choose_instruction_set();

}  // namespace flashover::cpu
