// The out-arcs at one word each, since cascades on a large graph wait for memory above all.
#pragma once

#include <algorithm>
#include <bit>

#include "sampling/diffusion.hpp"
#include "support/buffer.hpp"
#include "support/parallel.hpp"

namespace flashover::cpu {

// A word holds the arc's target in its low bits, and the high bits of twice its width in the rest.
// Those settle all but the rare hash that agrees with them.
struct PackedArcs {
  PackedArcs(Diffusion& diffusion, int threads)
      : view(diffusion.forward()),
        target_mask(static_cast<std::uint32_t>(
            std::bit_ceil(std::uint64_t{diffusion.graph().node_count()}) - 1)),
        words(diffusion.graph().arc_count()) {
    constexpr std::uint64_t kArcsPerBlock = 1 << 19;  // A huge page.
    parallel_blocks(threads, words.size(), kArcsPerBlock, [&](int, ArcId begin, ArcId end) {
      for (ArcId arc = begin; arc < end; ++arc) {
        const std::uint32_t doubled = 2 * std::min(view.widths[arc], kCertain - 1);
        words[arc] = (doubled & ~target_mask) | view.targets[arc];
      }
    });
  }

  ForwardView view;
  std::uint32_t target_mask;
  Buffer<std::uint32_t> words;
};

}  // namespace flashover::cpu
