#pragma once

namespace flashover::cpu {

// For a line that is needed many loads from now: more of these can be under way at once than of
// prefetches to the L1 cache. Unless it is inlined early, g++ drops the call as having no effect.
[[gnu::always_inline]] inline void prefetch_to_l2(const void* line) {
  __builtin_prefetch(line, 0, 2);
}

}  // namespace flashover::cpu
