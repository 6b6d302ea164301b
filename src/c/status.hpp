// The edge of the C API, where exceptions become statuses.
#pragma once

#include "flashover/flashover.h"

namespace flashover::c {

// For a handler: the status of what it caught, whose message becomes this thread's last error.
flashover_status status_of_exception() noexcept;

template <class Work>
flashover_status guarded(Work work) noexcept {
  try {
    work();
    return FLASHOVER_OK;
  } catch (...) {
    return status_of_exception();
  }
}

// Throws a UsageError that names `what`.
void refuse_null(const void* pointer, const char* what);

// Stores the pointer that `make` returns in the caller's last argument, or null if it throws.
template <class Pointer, class Make>
flashover_status deliver(Pointer* destination, Make make) noexcept {
  return guarded([&] {
    refuse_null(static_cast<const void*>(destination), "the place for the result");
    *destination = nullptr;
    *destination = make();
  });
}

}  // namespace flashover::c
