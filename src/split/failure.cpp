#include "split/failure.hpp"

#include <fmt/core.h>

#include <new>

#include "flashover/memory.hpp"

namespace flashover::split {

Failure Failure::of(const std::exception_ptr& exception, std::string_view culprit) {
  const auto blamed = [&](Kind sort, const char* cause) {
    return Failure{sort, culprit.empty() ? cause : fmt::format("{}: {}", culprit, cause)};
  };
  try {
    std::rethrow_exception(exception);
  } catch (const Interrupted&) {
    return {Kind::kInterrupted, {}};
  } catch (const UsageError& error) {
    return blamed(Kind::kUsage, error.what());
  } catch (const InputError& error) {
    return blamed(Kind::kInput, error.what());
  } catch (const OutOfMemory& error) {
    return blamed(Kind::kMemory, error.what());
  } catch (const std::bad_alloc&) {
    return blamed(Kind::kMemory, "out of memory");
  } catch (const std::exception& error) {
    return blamed(Kind::kOther, error.what());
  } catch (...) {
    return blamed(Kind::kOther, "an exception of unknown type");
  }
}

std::exception_ptr Failure::exception() const {
  if (kind == Kind::kInterrupted) return std::make_exception_ptr(Interrupted());
  if (kind == Kind::kUsage) return std::make_exception_ptr(UsageError(text));
  if (kind == Kind::kInput) return std::make_exception_ptr(InputError(text));
  if (kind == Kind::kMemory) return std::make_exception_ptr(OutOfMemory(text));
  return std::make_exception_ptr(Error(text));
}

}  // namespace flashover::split
