#include "support/progress_control.hpp"

namespace flashover {

void Progress::observe() {
  constexpr std::chrono::milliseconds kInterval(50);
  if (std::this_thread::get_id() != caller_) return;
  const auto now = std::chrono::steady_clock::now();
  const Snapshot state = snapshot();
  if (state.stage == observed_stage_ && now - observed_at_ < kInterval) return;
  observed_stage_ = state.stage;
  observed_at_ = now;
  // Only once, or the work that saves a result would be stopped too.
  if (!observer_(state) && !was_cancelled_) cancel();
}

void ProgressControl::enter(Progress& progress) {
  if (progress.was_cancelled()) throw Interrupted();
  progress.caller_ = std::this_thread::get_id();
  progress.observed_stage_ = nullptr;
}

}  // namespace flashover
