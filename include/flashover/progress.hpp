// How a long call reports where it stands, and learns that it should stop.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <thread>
#include <utility>

#include "flashover/error.hpp"

namespace flashover {

// Serves one call at a time, which any thread may watch or cancel.
class FLASHOVER_API Progress {
 public:
  struct Snapshot {
    const char* stage;  // For people: "simulating", say.
    std::uint64_t done;
    std::uint64_t total;  // 0 where unknown.
  };

  // Runs on the thread that made the call, at each new stage and then about every 50 ms. It
  // returns false to cancel, and must not use the Engine that is at work.
  using Observer = std::function<bool(const Snapshot&)>;

  Progress() = default;
  explicit Progress(Observer observer) : observer_(std::move(observer)) {}

  Snapshot snapshot() const { return {stage_, done_, total_}; }

  // Engine::select() and compare() then return what they have so far. Other calls, and all later
  // ones until reset(), throw Interrupted. Safe in a signal handler.
  void cancel() {
    was_cancelled_ = true;
    is_stopping_ = true;
  }

  bool was_cancelled() const { return was_cancelled_; }

  void reset() {
    was_cancelled_ = false;
    is_stopping_ = false;
  }

  // The rest is for those who do the work, on any thread. Each throws Interrupted to stop it.

  // `stage` must outlive this object: pass a literal.
  void begin(const char* stage, std::uint64_t total = 0) {
    done_ = 0;
    total_ = total;
    stage_ = stage;
    check();
  }

  void advance(std::uint64_t items) {
    done_.fetch_add(items, std::memory_order_relaxed);
    check();
  }

  void check() {
    if (observer_) observe();
    if (is_stopping_.load(std::memory_order_relaxed)) throw Interrupted();
  }

 private:
  friend struct ProgressControl;

  void observe();

  std::atomic<const char*> stage_ = "working";
  std::atomic<std::uint64_t> done_ = 0;
  std::atomic<std::uint64_t> total_ = 0;
  std::atomic<bool> is_stopping_ = false;
  std::atomic<bool> was_cancelled_ = false;

  Observer observer_;
  std::thread::id caller_;
  const char* observed_stage_ = nullptr;
  std::chrono::steady_clock::time_point observed_at_;
};

}  // namespace flashover
