// The options that say how to read or write a graph, and the account of it that documents give.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "arguments.hpp"
#include "console.hpp"
#include "flashover/network.hpp"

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
  Network network;
};

// The summary and the notes.
void announce(const NetworkInfo& info, Console& console);

// Reads the first operand, to be studied and not saved.
GraphInput read_graph(const Arguments& arguments, Console& console);

// A document's `graph`, and its `settings` as far as they concern reading.
nlohmann::ordered_json describe(const GraphInput& input);

// For the commands that write a graph.
OptionGroup graph_output_options();
NetworkWriter open_graph_output(const Arguments& arguments, const std::string& path);

// Announces it first.
void write_graph(const Network& network, NetworkWriter& writer, Console& console);

}  // namespace flashover::cli
