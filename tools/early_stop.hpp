// Lets a time limit or Ctrl-C end a piece of work with what it has so far.
#pragma once

#include <optional>
#include <thread>

#include "support/progress.hpp"

namespace flashover::cli {

// While it lives, either cancels `progress`. A second Ctrl-C ends the program at once.
class EarlyStop {
 public:
  EarlyStop(Progress& progress, std::optional<double> seconds);
  ~EarlyStop();

  EarlyStop(const EarlyStop&) = delete;
  EarlyStop& operator=(const EarlyStop&) = delete;

 private:
  Progress& progress_;
  std::jthread timer_;
};

}  // namespace flashover::cli
