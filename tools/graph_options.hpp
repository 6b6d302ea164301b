// The options that say how to read or write a graph, and the account of it that documents give.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "arguments.hpp"
#include "console.hpp"
#include "io/load.hpp"
#include "io/write.hpp"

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

// The summary and the notes.
void announce(const LoadReport& report, Console& console);

// Reads the first operand, and says on the console what was read.
GraphInput read_graph(const Arguments& arguments, Console& console);

// A document's `graph`, and its `settings` as far as they concern reading.
nlohmann::ordered_json describe(const GraphInput& input);

// For the commands that write a graph.
OptionGroup graph_output_options();
OutputFormat output_format_of(const Arguments& arguments, const std::string& path);

}  // namespace flashover::cli
