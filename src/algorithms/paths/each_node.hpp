#pragma once

#include <algorithm>

#include "flashover/progress.hpp"
#include "flashover/types.hpp"
#include "support/parallel.hpp"

namespace flashover {

// Calls task(worker, v) for each v below `count`, and advances `progress` by one for each. The
// blocks are small, since a few nodes can hold most of the work.
template <class Task>
void for_each_node(std::size_t count, int threads, Progress& progress, const Task& task) {
  constexpr std::uint64_t kBlocksPerThread = 256;
  constexpr std::uint64_t kLargestBlock = 512;
  const auto block =
      std::clamp<std::uint64_t>(count / (threads * kBlocksPerThread), 1, kLargestBlock);
  parallel_blocks(threads, count, block, [&](int worker, std::uint64_t begin, std::uint64_t end) {
    for (auto v = static_cast<NodeId>(begin); v < end; ++v) {
      task(worker, v);
      progress.check();
    }
    progress.advance(end - begin);
  });
}

}  // namespace flashover
