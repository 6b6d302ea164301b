#include "early_stop.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>

#include "console.hpp"

namespace flashover::cli {

EarlyStop::EarlyStop(Progress& progress, std::optional<double> seconds) : progress_(progress) {
  cancel_on_interrupt(&progress);
  if (!seconds) return;
  constexpr double kLongest = 1e9;  // The clock's range is finite.
  const std::chrono::duration<double> limit(std::min(*seconds, kLongest));
  timer_ = std::jthread([&progress, limit](const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    const auto is_stopped = [&] { return stop.stop_requested(); };
    if (!std::condition_variable_any().wait_for(lock, stop, limit, is_stopped)) progress.cancel();
  });
}

EarlyStop::~EarlyStop() {
  timer_ = {};
  cancel_on_interrupt(nullptr);
  progress_.resume();
}

}  // namespace flashover::cli
