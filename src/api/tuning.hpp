// Between options by name and the AlgorithmOptions that the algorithms read.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "algorithms/options.hpp"
#include "flashover/methods.hpp"

namespace flashover {

using OptionNames = std::span<const std::string_view>;

// Reads the options `applicable`, and refuses any other as not applying to `method`.
AlgorithmOptions read_tuning(const Tuning& tuning, OptionNames applicable, std::string_view method);

// Those of `applicable` that are in force.
Tuning describe_tuning(const AlgorithmOptions& options, OptionNames applicable);

// Exactly one of the three must be given.
void read_goal(std::optional<NodeId> k, std::optional<double> budget, std::optional<double> reach,
               AlgorithmOptions& options);

// Each throws UsageError for a value out of range.
void check_runs(std::optional<std::uint64_t> runs, std::uint64_t least);
void check_time_limit(std::optional<double> seconds);

}  // namespace flashover
