// An exception in a form that can be sent.
#pragma once

#include <exception>
#include <string>
#include <string_view>

#include "split/message.hpp"

namespace flashover::split {

struct Failure {
  enum class Kind : std::uint8_t { kInterrupted, kUsage, kInput, kMemory, kOther };

  // `culprit`, if there is one, goes before the text.
  static Failure of(const std::exception_ptr& exception, std::string_view culprit = {});

  std::exception_ptr exception() const;

  Kind kind = Kind::kOther;
  std::string text;
};

template <>
struct Fields<Failure> {
  static auto of(auto& failure) { return std::tie(failure.kind, failure.text); }
};

}  // namespace flashover::split
