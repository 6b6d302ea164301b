#include "graph_options.hpp"

#include <unistd.h>

#include "flashover/devices.hpp"
#include "flashover/memory.hpp"
#include "output.hpp"
#include "ranks.hpp"

namespace flashover::cli {
namespace {

constexpr std::uint64_t kMostThreads = 1024;

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

}  // namespace

OptionGroup graph_options() {
  return {
      "Reading GRAPH (a path, or - for standard input; a line 'u v' means u influences v)",
      {{"undirected", "", "Each edge works both ways."},
       {"directed", "", "Edges work one way, whatever the file says."},
       {"reverse", "", "A line 'u v' means that u follows v."},
       {"simple", "", "Parallel edges count once."},
       {"weights", "SCHEME", "auto (default), file, indegree, constant:P, trivalency or random."},
       {"weight-seed", "N", "Fixes trivalency and random weights (default 1)."},
       {"columns", "S,T[,W]", "The source, target and weight columns, by name or from 1."},
       {"header", "yes|no", "Whether the first line is a header or a size line."},
       {"input-format", "NAME",
        "edgelist, adjlist, mtx, metis, pajek, gml, graphml, gexf or flo. Detected by default."},
       {"memory-limit", "SIZE",
        "The most memory for the whole run, as 2G or 500M. By default, what is available."}}};
}

Option model_option() {
  return {"model", "NAME",
          "ic (independent cascade; default), lt (linear threshold), listen-once, threshold or "
          "decreasing."};
}

Option threads_option() {
  return {"threads", "N", "All cores by default. It never changes a result."};
}

Model model_of(const Arguments& arguments) {
  return model_named(arguments.text("model").value_or("ic"));
}

int threads_of(const Arguments& arguments) {
  const int cores = cluster() != nullptr ? cluster()->threads() : available_threads();
  return static_cast<int>(arguments.whole_number("threads", 1, kMostThreads).value_or(cores));
}

LoadOptions load_options_of(const Arguments& arguments) {
  if (arguments.has("undirected") && arguments.has("directed")) {
    throw UsageError("--directed and --undirected contradict each other");
  }
  LoadOptions options;
  options.model = model_of(arguments);
  if (arguments.has("undirected")) options.undirected = true;
  if (arguments.has("directed")) options.undirected = false;
  options.reverse = arguments.has("reverse");
  options.simple = arguments.has("simple");
  if (const auto header = arguments.choice("header", {"yes", "no"})) {
    options.header = *header == "yes";
  }
  options.columns = arguments.text("columns").value_or("");
  options.input_format = arguments.text("input-format").value_or("");
  options.weights = arguments.text("weights").value_or(options.weights);
  options.weight_seed = arguments.whole_number("weight-seed");
  options.threads = threads_of(arguments);
  check_options(options);
  if (const auto size = arguments.text("memory-limit")) set_memory_limit(parse_memory_size(*size));
  return options;
}

void announce(const NetworkInfo& info, Console& console) {
  console.note(info.summary);
  console.notes(info.notes);
}

GraphInput read_graph(const Arguments& arguments, Console& console) {
  const std::string& path = arguments.operand(0);
  LoadOptions options = load_options_of(arguments);
  options.keeps_edges = false;
  return {path, options, Network::load(path, options, &console.progress())};
}

Json describe(const GraphInput& input) {
  const LoadOptions& options = input.options;
  const NetworkInfo& info = input.network.info();
  const auto limit = memory_limit();
  return {
      {"graph",
       {{"nodes", input.network.node_count()},
        {"arcs", input.network.arc_count()},
        {"format", info.format},
        {"direction", info.direction}}},
      {"settings",
       {{"graph", input.path},
        {"input_format", text_or_null(options.input_format)},
        {"columns", text_or_null(options.columns)},
        {"header", options.header ? Json(*options.header ? "yes" : "no") : Json()},
        {"undirected", options.undirected == true},
        {"directed", options.undirected == false},
        {"reverse", options.reverse},
        {"simple", options.simple},
        {"weights", info.weights},
        {"weight_seed", info.weight_seed ? Json(*info.weight_seed) : Json()},
        {"model", name_of(options.model)},
        {"memory_limit", limit ? Json(*limit) : Json()}}},
  };
}

OptionGroup graph_output_options() {
  return {"Output (- is standard output)",
          {{"output-format", "NAME",
            "edgelist, csv, graphml or flo. By default, as the name of OUT ends."},
           {"quiet", "", "Print nothing but the graph and errors."}}};
}

NetworkWriter open_graph_output(const Arguments& arguments, const std::string& path) {
  return NetworkWriter(path, arguments.text("output-format").value_or(""));
}

void write_graph(const Network& network, NetworkWriter& writer, Console& console) {
  announce(network.info(), console);
  if (isatty(STDOUT_FILENO) != 0) console.end_progress();  // The graph may be going there.
  writer.write(network, &console.progress());
}

}  // namespace flashover::cli
