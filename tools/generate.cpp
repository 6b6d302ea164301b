// flashover generate: a random graph for tests and benchmarks.
#include "graph_options.hpp"

namespace flashover::cli {
namespace {

RandomGraph recipe_of(const Arguments& arguments) {
  const auto nodes = arguments.whole_number("nodes", 1, std::numeric_limits<std::int32_t>::max());
  const auto arcs = arguments.whole_number("arcs");
  if (!nodes || !arcs) throw UsageError(nodes ? "--arcs is missing" : "--nodes is missing");
  return {arguments.operand(0), static_cast<NodeId>(*nodes), *arcs,
          arguments.whole_number("rng-seed").value_or(1)};
}

void run(const Arguments& arguments, Console& console) {
  const RandomGraph recipe = recipe_of(arguments);
  const LoadOptions options = {.threads = threads_of(arguments)};
  NetworkWriter writer = open_graph_output(arguments, arguments.text("output").value_or("-"));
  write_graph(Network::generate(recipe, options, &console.progress()), writer, console);
}

}  // namespace

Command generate_command() {
  const OptionGroup own = {"The graph (KIND is power-law, rmat or random)",
                           {{"nodes", "N", "The number of nodes, named 0 to N - 1."},
                            {"arcs", "M", "The number of distinct arcs."},
                            {"rng-seed", "N", "Fixes the graph (default 1)."},
                            threads_option()}};
  OptionGroup output = graph_output_options();
  output.options.insert(output.options.begin(),
                        {"output", "OUT", "Write the graph here, not to standard output.", 'o'});
  return {"generate",
          "Make a random graph for tests and benchmarks",
          {"KIND"},
          "--nodes N --arcs M -o OUT",
          {own, output},
          {"power-law --nodes 400000 --arcs 6900000 -o big.txt",
           "rmat --nodes 65536 --arcs 1000000 -o rmat.flo"},
          run};
}

}  // namespace flashover::cli
