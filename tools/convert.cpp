// flashover convert: a graph in another format.
#include "graph_options.hpp"
#include "output.hpp"

namespace flashover::cli {
namespace {

void run(const Arguments& arguments, Console& console) {
  const std::string& input = arguments.operand(0);
  const std::string& output = arguments.operand(1);
  const LoadOptions options = load_options_of(arguments);
  refuse_to_replace(input, output);
  NetworkWriter writer = open_graph_output(arguments, output);
  write_graph(Network::load(input, options, &console.progress()), writer, console);
}

}  // namespace

Command convert_command() {
  return {
      "convert",
      "Write a graph in another format, or in the fast binary one (.flo)",
      {"GRAPH", "OUT"},
      "",
      {graph_options(), {"Running", {model_option(), threads_option()}}, graph_output_options()},
      {"edges.txt.gz edges.flo --undirected", "network.gml network.csv",
       "edges.txt weighted.txt --weights trivalency"},
      run};
}

}  // namespace flashover::cli
