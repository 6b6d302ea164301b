// How a long computation reports where it stands, and learns that it should stop.
#pragma once

#include <atomic>
#include <cstdint>

#include "flashover/error.hpp"

namespace flashover {

// Every member may be called from any thread.
class Progress {
 public:
  struct Snapshot {
    const char* stage;
    std::uint64_t done;
    std::uint64_t total;  // 0 where unknown.
  };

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

  // Throws Interrupted once cancel() has been called.
  void check() const {
    if (cancelled_.load(std::memory_order_relaxed)) throw Interrupted();
  }

  // Safe in a signal handler.
  void cancel() { cancelled_ = true; }

  // For the short work that turns a cancelled run into a result.
  void resume() { cancelled_ = false; }

  Snapshot snapshot() const { return {stage_, done_, total_}; }

 private:
  std::atomic<const char*> stage_ = "working";
  std::atomic<std::uint64_t> done_ = 0;
  std::atomic<std::uint64_t> total_ = 0;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace flashover
