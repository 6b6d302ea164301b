// flashover generate: a random graph for tests and benchmarks.
#include "graph/generate.hpp"

#include "flashover/error.hpp"
#include "graph_options.hpp"
#include "io/limits.hpp"
#include "io/network.hpp"

namespace flashover::cli {
namespace {

constexpr std::uint64_t kMostArcs = std::uint64_t{1} << 48;

GraphRecipe recipe_of(const Arguments& arguments) {
  const GraphKind kind = graph_kind_named(arguments.operand(0));
  const auto nodes = arguments.whole_number("nodes", 1, kMaxNodes);
  const auto arcs = arguments.whole_number("arcs", 0, kMostArcs);
  if (!nodes || !arcs) throw UsageError(nodes ? "--arcs is missing" : "--nodes is missing");
  const GraphRecipe recipe{kind, static_cast<NodeId>(*nodes), *arcs,
                           arguments.whole_number("rng-seed").value_or(1)};
  check_recipe(recipe);
  return recipe;
}

void run(const Arguments& arguments, Console& console) {
  const GraphRecipe recipe = recipe_of(arguments);
  LoadOptions options;
  options.threads = threads_of(arguments);
  const std::string output = arguments.text("output").value_or("-");
  const OutputFormat format = output_format_of(arguments, output);
  require_graph_memory(recipe.nodes, recipe.arcs, "a graph of this size");
  OutputFile file(output);
  Progress& progress = console.progress();
  const LoadedNetwork network =
      make_network(generate_graph(recipe, options.threads, progress), options, progress);
  announce(network.report, console);
  if (file.is_terminal()) console.end_progress();
  write_graph(network, format, WeightColumn::kAsRead, file, progress);
  file.commit();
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
