// The start of a public call, whose Progress is optional.
#pragma once

#include "support/progress_control.hpp"

namespace flashover {

class Call {
 public:
  explicit Call(Progress* given) : progress_(given != nullptr ? *given : unwatched_) {
    ProgressControl::enter(progress_);
  }

  Progress& progress() { return progress_; }

 private:
  Progress unwatched_;
  Progress& progress_;
};

}  // namespace flashover
