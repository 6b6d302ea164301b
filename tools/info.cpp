// flashover info: what was read, and how.
#include <fmt/format.h>

#include <chrono>

#include "graph/statistics.hpp"
#include "graph_options.hpp"
#include "output.hpp"

namespace flashover::cli {
namespace {

Json to_json(const DegreeFigures& degrees, const Graph& graph) {
  return {{"min", degrees.least},
          {"median", degrees.median},
          {"mean", static_cast<double>(graph.arc_count()) / graph.node_count()},
          {"max", degrees.most},
          {"max_node", graph.names().name(degrees.hub)}};
}

Json figures_of(const LoadedGraph& loaded) {
  const GraphStatistics statistics = statistics_of(loaded.graph);
  const auto weight = [&](double value) { return loaded.report.arcs > 0 ? Json(value) : Json(); };
  return {{"self_loops_dropped", loaded.report.self_loops},
          {"parallel_arcs", loaded.report.merged_edges},
          {"out_degree", to_json(statistics.out, loaded.graph)},
          {"in_degree", to_json(statistics.in, loaded.graph)},
          {"isolated_nodes", statistics.isolated_nodes},
          {"components", statistics.components},
          {"largest_component", statistics.largest_component},
          {"weights",
           {{"scheme", loaded.report.weights.name()},
            {"min", weight(statistics.least_weight)},
            {"mean", weight(statistics.mean_weight)},
            {"max", weight(statistics.largest_weight)}}}};
}

// A row for each figure, so that the table and the document cannot disagree.
void add_rows(const std::string& property, const Json& value, Table& table) {
  if (value.is_object()) {
    for (const auto& member : value.items()) {
      add_rows(property.empty() ? member.key() : property + '.' + member.key(), member.value(),
               table);
    }
  } else if (value.is_number_float()) {
    table.rows.push_back({property, fmt::format("{:.6g}", value.get<double>())});
  } else if (!value.is_null()) {
    table.rows.push_back({property, value.is_string() ? value.get<std::string>() : value.dump()});
  }
}

void run(const Arguments& arguments, Console& console) {
  Output output(arguments);
  const auto start = std::chrono::steady_clock::now();
  const std::string& path = arguments.operand(0);
  const LoadOptions options = load_options_of(arguments);
  const GraphInput input{path, options, load_graph(path, options, console.progress())};
  const std::chrono::duration<double> load_time = std::chrono::steady_clock::now() - start;
  const LoadReport& report = input.loaded.report;
  console.note(report.summary());

  Result result{describe(input), {{"property", "value"}, {}}, {}};
  result.document["graph"].update(figures_of(input.loaded));
  add_rows("", result.document["graph"], result.table);
  for (const std::string& note : report.notes) result.table.rows.push_back({"note", note});
  result.document["notes"] = report.notes;
  result.document["backend"] = "cpu";
  result.document["seconds"] = {{"load", load_time.count()}};
  output.write(result, console);
}

}  // namespace

Command info_command() {
  return {"info",
          "Show what was read from a graph file, and how",
          {"GRAPH"},
          "",
          {graph_options(), {"Running", {model_option(), threads_option()}}, output_options()},
          {"edges.csv", "ratings.csv.gz --columns rater,ratee --reverse",
           "network.graphml --format json"},
          run};
}

}  // namespace flashover::cli
