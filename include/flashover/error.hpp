// What the library throws. Each message is one line that names the cause.
#pragma once

#include <stdexcept>

#include "flashover/export.hpp"

namespace flashover {

// A run that failed.
class FLASHOVER_API Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A file or a node list that cannot be used as it is.
class FLASHOVER_API InputError : public Error {
 public:
  using Error::Error;
};

// An option that is malformed, out of range, or does not apply.
class FLASHOVER_API UsageError : public Error {
 public:
  using Error::Error;
};

// The caller cancelled the run.
class FLASHOVER_API Interrupted : public Error {
 public:
  using Error::Error;
  Interrupted() : Error("interrupted") {}
};

}  // namespace flashover
