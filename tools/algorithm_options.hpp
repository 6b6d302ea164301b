// The options that say when to stop picking, and those that tune a method.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "flashover/methods.hpp"
#include "flashover/node_files.hpp"
#include "output.hpp"

namespace flashover::cli {

// -k, --costs, --budget and --reach.
OptionGroup goal_options();

template <class Options>
void read_goal(const Arguments& arguments, Options& options) {
  options.k = arguments.whole_number("k", 1, std::numeric_limits<NodeId>::max());
  options.budget = arguments.number("budget", 0, kUnbounded);
  options.reach = arguments.positive_number("reach");
}

template <class Options>
Json describe_goal(const Options& options) {
  if (options.budget) return {{"budget", *options.budget}};
  if (options.reach) return {{"reach", *options.reach}};
  return {{"k", *options.k}};
}

// Those that any of the methods takes.
OptionGroup tuning_options(std::span<const MethodInfo> methods);

// A line for each, for the help.
std::string list_methods(std::span<const MethodInfo> methods);

// A list of nodes has a placeholder, until read_initial_order() has the graph.
Tuning read_tuning(const Arguments& arguments);
void read_initial_order(const Arguments& arguments, const Network& network, Tuning& tuning);

// Every option of the methods `names`: null where `tuning` does not have it in force.
Json describe_tuning(const Tuning& tuning, const Arguments& arguments,
                     std::span<const MethodInfo> methods, const std::vector<std::string>& names);

}  // namespace flashover::cli
