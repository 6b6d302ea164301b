#pragma once

#include "algorithms/marketing/strategy.hpp"
#include "algorithms/scope.hpp"
#include "algorithms/spread.hpp"

namespace flashover {

// Throws UsageError for a question or options that allocate() does not take.
void check_allocation(const Question& question, const AllocateOptions& options);

Allocation allocate(Backend& backend, const Strategy& strategy, const AllocateOptions& options,
                    Progress& progress);

}  // namespace flashover
