#include "watch.hpp"

#include "process.hpp"

namespace flashover::python {

namespace nb = nanobind;

Watch::Watch(const Callback& callback) : callback_(callback) {
  if (!callback && !is_main_thread()) return;
  signals_checked_at_ = std::chrono::steady_clock::now();
  progress_.emplace([this](const Progress::Snapshot& state) {
    if (!raised_) observe(state);
    // Again and again, or select() would go on to score seeds that nobody will see.
    if (raised_) progress_->cancel();
    return true;
  });
}

void Watch::check(const char* stage) {
  if (progress_) observe({stage, 0, 0});
  if (raised_) throw Interrupted();
}

void Watch::observe(const Progress::Snapshot& state) {
  // Taking the GIL from a busy thread costs milliseconds, which a short call must not pay.
  constexpr std::chrono::milliseconds kInterval(40);
  const auto now = std::chrono::steady_clock::now();
  if (!callback_ && now - signals_checked_at_ < kInterval) return;
  signals_checked_at_ = now;
  const nb::gil_scoped_acquire locked;
  if (!locked) return;  // The interpreter is shutting down.
  try {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    if (callback_) (*callback_)(state.stage, state.done, state.total);
  } catch (...) {
    raised_ = std::current_exception();
  }
}

}  // namespace flashover::python
