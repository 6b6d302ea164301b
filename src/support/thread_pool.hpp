// Threads that lend a hand to the thread that owns them.
//
// The owner never waits for a helper to arrive, only for those at work to finish. OpenMP waits for
// its whole team at both ends of a loop, which costs milliseconds whenever two share a core.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace flashover {

// Those that this thread may run on.
int usable_cores();

class ThreadPool {
 public:
  // It must not throw, and must return once nothing is left that another call could take up.
  using Work = std::function<void(int worker)>;

  ThreadPool() = default;
  ~ThreadPool();

  // Calls `work` as worker 0, and on as many of the workers 1 to `threads` - 1 as come in time.
  void run(int threads, const Work& work);

 private:
  void hire(int helpers);
  void help(int worker, bool has_own_core);
  void announce_round();

  template <class Test>
  void await(std::condition_variable& news, bool spins, const Test& has_happened);

  std::vector<std::thread> helpers_;
  std::mutex mutex_;
  std::condition_variable round_began_;
  std::condition_variable helpers_left_;

  std::atomic<std::uint64_t> round_ = 0;
  std::atomic<int> wanted_ = 0;  // The workers of the open round, or 0.
  std::atomic<int> at_work_ = 0;
  std::atomic<int> owners_core_ = -1;
  std::atomic<bool> is_closing_ = false;
  const Work* work_ = nullptr;  // Set while `wanted_` is above 0, or a helper is at work.
};

}  // namespace flashover
