#include "support/thread_pool.hpp"

#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <chrono>
#include <system_error>

namespace flashover {
namespace {

// Longer than most serial steps between two loops. Waking a core that sleeps is slow.
constexpr std::chrono::milliseconds kSpinTime(3);

// In a virtual machine, Linux often starts or wakes a thread on its waker's core while others idle.
void move_off_core(pthread_t thread, int core) {
  cpu_set_t allowed;
  if (core < 0 || pthread_getaffinity_np(thread, sizeof allowed, &allowed) != 0) return;
  cpu_set_t others = allowed;
  CPU_CLR(core, &others);
  if (pthread_setaffinity_np(thread, sizeof others, &others) != 0) return;
  pthread_setaffinity_np(thread, sizeof allowed, &allowed);
}

}  // namespace

int usable_cores() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
  return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1);
}

ThreadPool::~ThreadPool() {
  is_closing_ = true;
  announce_round();
  for (std::thread& helper : helpers_) helper.join();
}

void ThreadPool::run(int threads, const Work& work) {
  owners_core_ = sched_getcpu();
  hire(threads - 1);
  work_ = &work;
  wanted_ = threads;
  announce_round();
  work(0);
  wanted_ = 0;
  await(helpers_left_, /*spins=*/true, [&] { return at_work_ == 0; });
}

// Where the system has no more threads to give, fewer do the work.
void ThreadPool::hire(int helpers) {
  for (auto hired = static_cast<int>(helpers_.size()); hired < helpers; ++hired) {
    const bool has_own_core = hired + 1 < usable_cores();
    const std::lock_guard until_it_is_moved(mutex_);
    try {
      helpers_.emplace_back(&ThreadPool::help, this, hired + 1, has_own_core);
    } catch (const std::system_error&) {
      return;
    }
    if (has_own_core) move_off_core(helpers_.back().native_handle(), owners_core_);
  }
}

// A helper counts itself in before it looks, so the owner cannot miss one that saw an open round.
void ThreadPool::help(int worker, bool has_own_core) {
  { const std::lock_guard until_it_is_moved(mutex_); }
  for (std::uint64_t seen = 0; !is_closing_;) {
    await(round_began_, has_own_core, [&] { return round_ != seen || is_closing_; });
    seen = round_;
    if (worker >= wanted_) continue;
    if (has_own_core && sched_getcpu() == owners_core_) move_off_core(pthread_self(), owners_core_);
    ++at_work_;
    if (worker < wanted_) (*work_)(worker);
    if (--at_work_ > 0) continue;
    const std::lock_guard lock(mutex_);
    helpers_left_.notify_one();
  }
}

void ThreadPool::announce_round() {
  {
    const std::lock_guard lock(mutex_);
    ++round_;
  }
  round_began_.notify_all();
}

template <class Test>
void ThreadPool::await(std::condition_variable& news, bool spins, const Test& has_happened) {
  using Clock = std::chrono::steady_clock;
  for (const auto end = Clock::now() + kSpinTime; spins && Clock::now() < end;) {
    if (has_happened()) return;
    std::this_thread::yield();
  }
  std::unique_lock lock(mutex_);
  news.wait(lock, has_happened);
}

}  // namespace flashover
