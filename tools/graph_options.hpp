// The options that say how to read GRAPH, and the account of it that documents give.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "arguments.hpp"
#include "console.hpp"
#include "io/load.hpp"

namespace flashover::cli {

OptionGroup graph_options();

// These two affect reading as well, but the help lists them elsewhere.
Option model_option();
Option threads_option();

Model model_of(const Arguments& arguments);
int threads_of(const Arguments& arguments);
LoadOptions load_options_of(const Arguments& arguments);

struct GraphInput {
  std::string path;
  LoadOptions options;
  LoadedGraph loaded;
};

// Reads the first operand, and says on the console what was read.
GraphInput read_graph(const Arguments& arguments, Console& console);

// A document's `graph`, and its `settings` as far as they concern reading.
nlohmann::ordered_json describe(const GraphInput& input);

}  // namespace flashover::cli
