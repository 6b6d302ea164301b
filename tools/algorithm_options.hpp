// The options that make up AlgorithmOptions.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "algorithms/algorithm_table.hpp"
#include "arguments.hpp"
#include "output.hpp"

namespace flashover::cli {

using OptionNames = std::vector<std::string_view>;

// -k, --costs, --budget and --reach.
OptionGroup goal_options();
void read_goal(const Arguments& arguments, AlgorithmOptions& options);
Json describe_goal(const AlgorithmOptions& options);

OptionGroup tuning_options(const OptionNames& names);

// The options of every row of a table.
template <class Row>
OptionGroup tuning_options(std::span<const Row> table) {
  OptionNames names;
  for (const Row& row : table) names.insert(names.end(), row.options.begin(), row.options.end());
  return tuning_options(names);
}

// A line for each row of a table, for the help.
template <class Row>
std::string list_methods(std::span<const Row> table) {
  std::string lines;
  for (const Row& row : table) {
    lines.append("\n").append(row.name).append(": ").append(row.summary).append(".");
  }
  return lines;
}

// Reads the options `applicable`, and refuses any other as not applying to `method`.
AlgorithmOptions read_tuning(const Arguments& arguments, const OptionNames& applicable,
                             std::string_view method);

// The part that needs the graph: an initial ranking from a file.
void read_initial_order(const NodeNames& names, AlgorithmOptions& options);

Json describe_tuning(const AlgorithmOptions& options, const OptionNames& applicable);

}  // namespace flashover::cli
