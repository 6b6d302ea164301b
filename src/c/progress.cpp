// flashover_progress: watching a call, and cancelling it.
#include "handles.hpp"

struct flashover_progress {
  flashover::Progress progress;
};

namespace flashover::c {
namespace {

thread_local int observers_running = 0;

struct Observing {
  Observing() { ++observers_running; }
  ~Observing() { --observers_running; }
};

Progress::Observer observer_of(flashover_observer observer, void* context) {
  if (observer == nullptr) return {};
  return [observer, context](const Progress::Snapshot& state) {
    const Observing observing;
    return observer(context, state.stage, state.done, state.total) == 0;
  };
}

}  // namespace

Progress* progress_of(flashover_progress* handle) {
  return handle != nullptr ? &handle->progress : nullptr;
}

bool is_observing() { return observers_running > 0; }

}  // namespace flashover::c

using namespace flashover;
using namespace flashover::c;

flashover_status flashover_progress_create(flashover_observer observer, void* context,
                                           flashover_progress** progress) {
  return deliver(progress,
                 [&] { return new flashover_progress{Progress(observer_of(observer, context))}; });
}

void flashover_progress_free(flashover_progress* progress) { delete progress; }

void flashover_progress_cancel(flashover_progress* progress) {
  if (progress != nullptr) progress->progress.cancel();
}

void flashover_progress_reset(flashover_progress* progress) {
  if (progress != nullptr) progress->progress.reset();
}
