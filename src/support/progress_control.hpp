// What the library may do to a Progress, and its callers may not.
#pragma once

#include "flashover/progress.hpp"

namespace flashover {

struct ProgressControl {
  // Starts a call on this thread. Throws Interrupted if it is cancelled already.
  static void enter(Progress& progress);

  // Stops the work as cancel() does, but not on the caller's word.
  static void stop(Progress& progress) { progress.is_stopping_ = true; }

  // For the short work that turns a stopped run into a result.
  static void resume(Progress& progress) { progress.is_stopping_ = false; }
};

}  // namespace flashover
