#include "support/parallel.hpp"

#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <memory>

#include "support/thread_pool.hpp"
#include "text/option_values.hpp"

namespace flashover {
namespace {

thread_local bool works_alone = false;  // Within a loop, and once its pool is gone.

// Exit handlers run after this is destroyed, and may still call the library.
thread_local struct OwnPool {
  ~OwnPool() { works_alone = true; }

  std::unique_ptr<ThreadPool> pool;
} own;

// A forked child has none of its parent's helpers, so it must neither use nor join them.
ThreadPool& pool_of_this_thread() {
  [[maybe_unused]] static const int status = pthread_atfork(nullptr, nullptr, [] {
    [[maybe_unused]] const ThreadPool* const abandoned = own.pool.release();
  });
  if (!own.pool) own.pool = std::make_unique<ThreadPool>();
  return *own.pool;
}

}  // namespace

int thread_count(int asked) {
  constexpr int kMostThreads = 1024;
  if (asked == 0) return usable_cores();
  return static_cast<int>(whole_option("threads", std::to_string(asked), 1, kMostThreads));
}

void parallel_blocks(int threads, std::uint64_t count, std::uint64_t block, const BlockTask& task) {
  if (threads <= 1 || count <= block || works_alone) {
    for (std::uint64_t begin = 0; begin < count; begin += block) {
      task(0, begin, std::min(count, begin + block));
    }
    return;
  }
  std::atomic<std::uint64_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const auto take_blocks = [&](int worker) {
    works_alone = true;
    try {
      for (auto begin = next.fetch_add(block); begin < count && !failed;
           begin = next.fetch_add(block)) {
        task(worker, begin, std::min(count, begin + block));
      }
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
    works_alone = false;
  };
  const std::uint64_t blocks = (count - 1) / block + 1;
  pool_of_this_thread().run(static_cast<int>(std::min<std::uint64_t>(threads, blocks)),
                            std::cref(take_blocks));
  if (failure) std::rethrow_exception(failure);
}

}  // namespace flashover
