// The backends, the hardware that they find, and their checks.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "flashover/options.hpp"

namespace flashover {

struct Device {
  std::string backend;
  std::optional<int> number;  // For EngineOptions::devices. Only a GPU has one.
  std::string description;
  std::string problem;  // Why it cannot be used, if so.
};

struct ConformanceReport {
  struct Failure {
    std::string name;   // Of the case.
    std::string cause;  // The first difference, or an error.
  };

  std::size_t cases;
  std::vector<Failure> failures;
};

struct SpeedReport {
  struct Rate {
    std::string work;
    double per_second;
  };

  std::string graph;  // What they were measured on.
  std::vector<Rate> rates;
};

// The cores that this process may run on.
FLASHOVER_API int available_threads();

FLASHOVER_API std::vector<std::string> backend_names();

// The CPU first. A backend without any device has an entry that says why.
FLASHOVER_API std::vector<Device> devices();

// Runs every conformance case on the backend that `options` name. It must give the bits of one CPU
// thread.
FLASHOVER_API ConformanceReport check_conformance(const EngineOptions& options,
                                                  Progress* progress = nullptr);

// Takes about a second for each kind of work.
FLASHOVER_API SpeedReport measure_speeds(const EngineOptions& options,
                                         Progress* progress = nullptr);

}  // namespace flashover
