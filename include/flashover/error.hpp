// What the library throws. Each message is one line that names the cause.
#pragma once

#include <stdexcept>

namespace flashover {

// A run that failed.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A file or a node list that cannot be used as it is.
class InputError : public Error {
 public:
  using Error::Error;
};

// An option that is malformed, out of range, or does not apply.
class UsageError : public Error {
 public:
  using Error::Error;
};

// The caller cancelled the run.
class Interrupted : public Error {
 public:
  Interrupted() : Error("interrupted") {}
};

}  // namespace flashover
