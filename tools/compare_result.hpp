// The result of `compare` as JSON and as tables.
#pragma once

#include "flashover/engine.hpp"
#include "output.hpp"

namespace flashover::cli {

void add_comparison(const Comparison& comparison, const Engine& engine, const Output& output,
                    Result& result);

// A row for each seed of each list, with the spread up to it.
Table curves_of(const Comparison& comparison, const SiteNames& sites);

}  // namespace flashover::cli
