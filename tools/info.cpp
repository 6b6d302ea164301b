// flashover info: what was read, and how.
#include <fmt/format.h>

#include <chrono>

#include "flashover/node_files.hpp"
#include "graph_options.hpp"
#include "output.hpp"

namespace flashover::cli {
namespace {

Json to_json(const DegreeFigures& degrees, const Network& network) {
  return {{"min", degrees.least},
          {"median", degrees.median},
          {"mean", static_cast<double>(network.arc_count()) / network.node_count()},
          {"max", degrees.most},
          {"max_node", SiteNames(network).name(degrees.hub)}};
}

Json figures_of(const Network& network) {
  const NetworkStatistics statistics = network.statistics();
  const auto weight = [&](double value) { return network.arc_count() > 0 ? Json(value) : Json(); };
  return {{"self_loops_dropped", network.info().self_loops},
          {"parallel_arcs", network.info().merged_edges},
          {"out_degree", to_json(statistics.out, network)},
          {"in_degree", to_json(statistics.in, network)},
          {"isolated_nodes", statistics.isolated_nodes},
          {"components", statistics.components},
          {"largest_component", statistics.largest_component},
          {"weights",
           {{"scheme", network.info().weights},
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
  const GraphInput input = read_graph(arguments, console);
  const std::chrono::duration<double> load_time = std::chrono::steady_clock::now() - start;
  const NetworkInfo& info = input.network.info();
  console.note(info.summary);

  Result result{describe(input), {{"property", "value"}, {}}, {}};
  result.document["graph"].update(figures_of(input.network));
  add_rows("", result.document["graph"], result.table);
  for (const std::string& note : info.notes) result.table.rows.push_back({"note", note});
  result.document["notes"] = info.notes;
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
