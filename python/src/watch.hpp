// Runs a call of the library without the GIL, and yet lets Ctrl-C and a callback stop it.
#pragma once

#include <nanobind/nanobind.h>

#include <chrono>
#include <exception>
#include <optional>

#include "flashover/progress.hpp"

namespace flashover::python {

using Callback = std::optional<nanobind::callable>;

class Watch {
 public:
  // `callback` must outlive this object.
  explicit Watch(const Callback& callback);

  // Gives `work(*this)`. What Python raised meanwhile takes the place of its result or its error.
  template <class Work>
  auto run(const Work& work) {
    try {
      const nanobind::gil_scoped_release unlocked;
      auto result = work(*this);
      if (!raised_) return result;
    } catch (...) {
      if (!raised_) throw;
    }
    std::rethrow_exception(raised_);
  }

  // Null where nobody could stop the work, which then never takes the GIL.
  Progress* progress() { return progress_ ? &*progress_ : nullptr; }

  // For a wait outside the library. Throws Interrupted to end it.
  void check(const char* stage);

 private:
  void observe(const Progress::Snapshot& state);

  const Callback& callback_;
  std::optional<Progress> progress_;
  std::exception_ptr raised_;
  std::chrono::steady_clock::time_point signals_checked_at_;
};

}  // namespace flashover::python
