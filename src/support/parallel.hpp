// Loops over several threads.
#pragma once

#include <cstdint>
#include <functional>

namespace flashover {

// As many as asked, or for 0 the cores that this process may run on. Throws UsageError for a number
// that makes no sense.
int thread_count(int asked);

// `worker` is below the thread count, and no two calls that run at once share it.
using BlockTask = std::function<void(int worker, std::uint64_t begin, std::uint64_t end)>;

// Runs `task` over [0, count) in blocks of `block` items, which free threads take in order. After
// an exception no further block starts, and the first one is thrown again here. A loop within
// a task runs on that task's thread alone.
void parallel_blocks(int threads, std::uint64_t count, std::uint64_t block, const BlockTask& task);

}  // namespace flashover
