// The findings of `compare` as JSON and as tables.
#pragma once

#include "entry.hpp"
#include "output.hpp"

namespace flashover::cli {

void add_findings(const Findings& findings, const Diffusion& diffusion, const Output& output,
                  Result& result);

// A row for each seed of each list, with the spread up to it.
Table curves_of(const Findings& findings, const Sites& sites);

}  // namespace flashover::cli
