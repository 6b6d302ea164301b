// The backends, the hardware that they find, and their checks.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "flashover/options.hpp"

namespace flashover {

struct Device {
  std::string backend = {};
  std::optional<int> number = {};  // For EngineOptions::devices. The CPU has none.
  std::string description = {};
  std::string problem = {};  // Why it cannot be used, if so.
};

struct ConformanceReport {
  struct Failure {
    std::string name;   // Of the case.
    std::string cause;  // The first difference, or an error.
  };

  // One of the operations of a CustomBackend.
  struct Operation {
    std::string name;                 // "cascades" or "reverse sets".
    std::uint64_t samples = 0;        // The answers that were checked. 0 if it always declined.
    std::uint64_t passed_to_cpu = 0;  // Those of them that it had Process::cpu() work out.
  };

  std::size_t cases;  // Those that tested the backend, failures included.
  std::vector<Failure> failures;

  // Only for a registered backend.
  std::vector<std::string> skipped = {};  // The other cases, of which it supports nothing.
  std::vector<Operation> operations = {};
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

// "cpu", "cuda", and then those of register_backend().
FLASHOVER_API std::vector<std::string> backend_names();

// The CPU first. A backend without any device has an entry that says why.
FLASHOVER_API std::vector<Device> devices();

// Runs every conformance case on the backend that `options` name. It must give the bits of one CPU
// thread. A registered backend that takes part in no case has a failure that says so.
FLASHOVER_API ConformanceReport check_conformance(const EngineOptions& options,
                                                  Progress* progress = nullptr);

// Takes about a second for each kind of work.
FLASHOVER_API SpeedReport measure_speeds(const EngineOptions& options,
                                         Progress* progress = nullptr);

}  // namespace flashover
