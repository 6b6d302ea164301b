// An Engine for Python's threads. Its own lock would be deaf to Ctrl-C, and would hang a callback
// or a forked child that finds it taken.
#pragma once

#include <atomic>
#include <mutex>
#include <thread>

#include "flashover/engine.hpp"
#include "process.hpp"
#include "watch.hpp"

namespace flashover::python {

class SharedEngine {
 public:
  explicit SharedEngine(Engine engine) : engine_(std::move(engine)) {}

  const Engine& engine() const { return engine_; }

  // Gives `work(engine, progress)`, once the engine is free and without the GIL.
  template <class Work>
  auto call(const Callback& callback, const Work& work) {
    return Watch(callback).run([&](Watch& watch) {
      const Turn turn(*this, watch);
      return work(engine_, watch.progress());
    });
  }

 private:
  class Turn {
   public:
    Turn(SharedEngine& shared, Watch& watch) : shared_(shared) {
      while (!shared.mutex_.try_lock_for(std::chrono::milliseconds(50))) {
        if (shared.user_ == std::this_thread::get_id()) {
          throw Error("a callback cannot use the engine that is at work");
        }
        if (shared.users_fork_depth_ != fork_depth()) {
          throw Error("this engine was at work when the process forked: make a new one");
        }
        watch.check("waiting for the engine");
      }
      shared.user_ = std::this_thread::get_id();
      shared.users_fork_depth_ = fork_depth();
    }

    ~Turn() {
      shared_.user_ = std::thread::id();
      shared_.mutex_.unlock();
    }

    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;

   private:
    SharedEngine& shared_;
  };

  Engine engine_;
  std::timed_mutex mutex_;
  std::atomic<std::thread::id> user_;
  std::atomic<unsigned> users_fork_depth_ = fork_depth();
};

}  // namespace flashover::python
