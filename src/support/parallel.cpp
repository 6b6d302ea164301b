#include "support/parallel.hpp"

#include <omp.h>
#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <exception>

#include "text/option_values.hpp"

namespace flashover {
namespace {

// A forked child would wait for ever for the idle OpenMP threads of its parent. The next parallel
// loop of either process starts new ones.
void dismiss_threads_before_each_fork() {
  [[maybe_unused]] static const int status =
      pthread_atfork([] { omp_pause_resource_all(omp_pause_soft); }, nullptr, nullptr);
}

}  // namespace

int thread_count(int asked) {
  constexpr int kMostThreads = 1024;
  if (asked == 0) return omp_get_num_procs();
  return static_cast<int>(whole_option("threads", std::to_string(asked), 1, kMostThreads));
}

void parallel_blocks(int threads, std::uint64_t count, std::uint64_t block, const BlockTask& task) {
  if (threads <= 1 || count <= block) {
    for (std::uint64_t begin = 0; begin < count; begin += block) {
      task(0, begin, std::min(count, begin + block));
    }
    return;
  }
  dismiss_threads_before_each_fork();
  std::atomic<std::uint64_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
#pragma omp parallel num_threads(threads)
  try {
    for (auto begin = next.fetch_add(block); begin < count && !failed;
         begin = next.fetch_add(block)) {
      task(omp_get_thread_num(), begin, std::min(count, begin + block));
    }
  } catch (...) {
    if (!failed.exchange(true)) failure = std::current_exception();
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace flashover
