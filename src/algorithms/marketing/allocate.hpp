#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algorithms/marketing/strategy.hpp"
#include "algorithms/scope.hpp"
#include "algorithms/spread.hpp"

namespace flashover {

struct AllocateOptions {
  double budget = 1;
  std::optional<double> step = {};         // By default, a hundredth of the budget.
  std::optional<std::uint64_t> runs = {};  // Sets that score the result; by default, to within 1%.
  std::uint64_t rng_seed = 1;
};

struct Allocation {
  std::vector<double> amounts;  // By action.
  double step;
  SpreadEstimate spread;  // From sets that had no part in the choice.
  std::vector<std::string> notes;
};

// Throws UsageError for a question or options that allocate() does not take.
void check_allocation(const Question& question, const AllocateOptions& options);

Allocation allocate(Backend& backend, const Strategy& strategy, const AllocateOptions& options,
                    Progress& progress);

}  // namespace flashover
