#include "status.hpp"

#include <new>
#include <string>

#include "flashover/memory.hpp"
#include "flashover/version.hpp"

namespace flashover::c {
namespace {

constexpr const char* kOutOfMemory = "out of memory";

thread_local const char* last_error = "";

flashover_status fail(flashover_status status, const char* message) noexcept {
  thread_local std::string copy;
  try {
    copy = message;
    last_error = copy.c_str();
  } catch (...) {
    last_error = kOutOfMemory;
  }
  return status;
}

}  // namespace

flashover_status status_of_exception() noexcept {
  try {
    throw;
  } catch (const UsageError& error) {
    return fail(FLASHOVER_USAGE_ERROR, error.what());
  } catch (const InputError& error) {
    return fail(FLASHOVER_INPUT_ERROR, error.what());
  } catch (const Interrupted& error) {
    return fail(FLASHOVER_INTERRUPTED, error.what());
  } catch (const OutOfMemory& error) {
    return fail(FLASHOVER_OUT_OF_MEMORY, error.what());
  } catch (const std::bad_alloc&) {
    return fail(FLASHOVER_OUT_OF_MEMORY, kOutOfMemory);
  } catch (const std::exception& error) {
    return fail(FLASHOVER_ERROR, error.what());
  } catch (...) {
    return fail(FLASHOVER_ERROR, "a callback or a backend threw an exception of an unknown type");
  }
}

void refuse_null(const void* pointer, const char* what) {
  if (pointer == nullptr) throw UsageError(std::string(what) + " is null");
}

}  // namespace flashover::c

const char* flashover_last_error() { return flashover::c::last_error; }

const char* flashover_version() { return flashover::version(); }

void flashover_set_memory_limit(uint64_t bytes) {
  flashover::set_memory_limit(bytes == 0 ? std::nullopt : std::optional(bytes));
}
