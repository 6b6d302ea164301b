#include "io/load.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/escape.hpp"
#include "io/formats/formats.hpp"
#include "io/limits.hpp"
#include "io/row_reader.hpp"
#include "io/strings.hpp"

namespace flashover {
namespace {

std::optional<ColumnChoice> parse_columns(const std::string& option) {
  if (option.empty()) return std::nullopt;
  std::vector<std::string> entries;
  for (std::size_t begin = 0, end = 0; end != std::string::npos; begin = end + 1) {
    end = option.find(',', begin);
    entries.emplace_back(trim(std::string_view(option).substr(begin, end - begin)));
  }
  const auto is_bad = [&](const std::string& entry) {
    return entry.empty() || (is_integer(entry) && plain_number(entry).value_or(0) == 0) ||
           std::count(entries.begin(), entries.end(), entry) > 1;
  };
  if (entries.size() < 2 || entries.size() > 3 ||
      std::any_of(entries.begin(), entries.end(), is_bad)) {
    throw UsageError(printable(
        fmt::format("--columns takes S,T or S,T,W: different names, or positions from 1; not {}",
                    excerpt(option))));
  }
  entries.resize(3);
  return ColumnChoice{entries[0], entries[1], entries[2]};
}

WeightRule requested_rule(const LoadOptions& options) {
  WeightRule rule = WeightRule::parse(options.weights);
  rule.seed = options.weight_seed;
  rule.simple = options.simple;
  rule.model = options.model;
  return rule;
}

// An edge without a weight, among edges that have one, counts as 1 in every format that allows it.
void fill_missing_values(Buffer<double>& values, LoadReport& report) {
  const auto is_missing = [](double value) { return std::isnan(value); };
  const std::size_t missing = std::count_if(values.begin(), values.end(), is_missing);
  if (missing == values.size()) {
    values = Buffer<double>();
  } else if (missing > 0) {
    std::replace_if(values.begin(), values.end(), is_missing, 1.0);
    report.notes.push_back(counted(missing, "edge") + " without a weight got the weight 1");
  }
}

// Refuses values that the scheme cannot use, while their lines are still known.
void check_values(ParsedGraph& parsed, const Text& text, LoadReport& report) {
  fill_missing_values(parsed.list.values, report);
  const WeightRule& rule = report.weights;
  if (const char* const place = parsed.values.first_negative) {
    if (rule.uses_values()) {
      text.fail(place,
                "a negative weight, which no influence model allows; to ignore the weights, name "
                "only the two node columns, as in --columns 1,2");
    }
    parsed.list.values = Buffer<double>();
  }
  if (rule.scheme == WeightScheme::kFile && parsed.values.first_above_one != nullptr) {
    text.fail(parsed.values.first_above_one,
              "a weight above 1, which --weights file cannot take for a probability; --weights "
              "indegree takes it for the strength of a tie");
  }
}

void orient(EdgeList& list, const LoadOptions& options, LoadReport& report) {
  const std::size_t two_way = std::count(list.two_way.begin(), list.two_way.end(), 1);
  if (!list.two_way.empty()) list.undirected = two_way > 0;
  if (options.undirected || two_way == 0 || two_way == list.two_way.size()) {
    list.two_way = Buffer<std::uint8_t>();
  }
  list.undirected = options.undirected.value_or(list.undirected);
  report.direction = !list.two_way.empty() ? Direction::kMixed
                     : list.undirected     ? Direction::kUndirected
                                           : Direction::kDirected;
  if (!options.reverse) return;
  for (Edge& edge : list.edges) std::swap(edge.source, edge.target);
}

Multigraph build(EdgeList list, const LoadOptions& options, Progress& progress,
                 LoadReport& report) {
  orient(list, options, report);
  const ArcId edges = list.edges.size();
  // The list is freed before the graph is whole, which leaves room for half of its arcs.
  require_graph_memory(list.names.size(), (list.undirected ? 3 : 1) * edges / 2,
                       "a graph of " + counted(edges, "edge"));
  BuiltMultigraph built = build_multigraph(std::move(list), options.threads, progress);
  report.self_loops = built.self_loops;
  if (report.direction == Direction::kUndirected && !built.doubled && edges > built.self_loops) {
    report.notes.emplace_back("the file lists both directions of every edge, so none was doubled");
  }
  return std::move(built.graph);
}

// Settles `auto`, and refuses a scheme that the values do not suit.
void resolve_scheme(const Multigraph& ties, const Bytes& file, LoadReport& report) {
  WeightScheme& scheme = report.weights.scheme;
  if (!report.weights.uses_values()) return;
  double largest = 0;
  bool fraction = false;
  for (const double value : ties.values) {
    largest = std::max(largest, value);
    fraction |= value > 0 && value < 1;
  }
  if (scheme == WeightScheme::kFile) {
    if (ties.values.empty() && !ties.sources.empty()) {
      file.fail("--weights file needs a weight column, and none was found; --columns names one");
    }
    if (largest > 1) file.fail("--weights file needs weights of at most 1; use --weights indegree");
    return;
  }
  const bool guessed = scheme == WeightScheme::kAuto;
  scheme = guessed && fraction && largest <= 1 ? WeightScheme::kFile : WeightScheme::kIndegree;
  if (!guessed || ties.values.empty()) return;
  if (scheme == WeightScheme::kFile) {
    report.notes.emplace_back("the weights lie within [0, 1], and were taken as they are");
  } else if (largest == 0) {
    report.notes.emplace_back("every weight is 0, so nothing spreads; --columns 1,2 ignores them");
  } else {
    report.notes.emplace_back("the weights were taken for the strengths of ties");
  }
}

Graph weigh(const Multigraph& ties, const Bytes& file, int threads, Progress& progress,
            LoadReport& report) {
  try {
    const WeightedGraph weighted = assign_weights(ties, report.weights, threads, progress);
    if (weighted.rescaled_nodes > 0) {
      report.notes.push_back(
          fmt::format("the in-weights of {} exceeded 1 by rounding, and were scaled down",
                      counted(weighted.rescaled_nodes, "node")));
    }
    return weighted.graph;
  } catch (const InputError& error) {
    file.fail(error.what());
  }
}

EdgeList read_text(Bytes file, const LoadOptions& options, Progress& progress, LoadReport& report) {
  const Text text(std::move(file), options.threads);
  if (trim(text.view()).empty()) text.file().fail("the file is empty");
  const ReadRequest request{text,
                            options.header,
                            parse_columns(options.columns),
                            report.weights.scheme == WeightScheme::kFile,
                            options.threads,
                            progress,
                            report.notes};
  report.format = "edgelist";
  ParsedGraph parsed = read_edge_list(request);
  if (parsed.list.names.size() == 0) text.file().fail("the file holds no edges");
  if (!text.encoding_note().empty()) report.notes.push_back(text.encoding_note());
  check_values(parsed, text, report);
  return std::move(parsed.list);
}

}  // namespace

const char* LoadReport::direction_name() const {
  return direction == Direction::kMixed        ? "mixed"
         : direction == Direction::kUndirected ? "undirected"
                                               : "directed";
}

std::string LoadReport::summary() const {
  std::string line = fmt::format("{}, {}, {}, weights {}", counted(nodes, "node"),
                                 counted(arcs, "arc"), direction_name(), weights.name());
  if (self_loops > 0) line += fmt::format("; {} dropped", counted(self_loops, "self loop"));
  if (merged_edges > 0) {
    line += fmt::format("; {} {}", counted(merged_edges, "parallel arc"),
                        weights.simple ? "dropped" : "merged");
  }
  return line;
}

LoadedNetwork load_network(Bytes file, const LoadOptions& options, Progress& progress) {
  LoadReport report;
  report.weights = requested_rule(options);
  const Bytes named{file.name, {}};
  const Multigraph ties =
      build(read_text(std::move(file), options, progress, report), options, progress, report);
  resolve_scheme(ties, named, report);
  const Graph graph = weigh(ties, named, options.threads, progress, report);
  report.nodes = graph.node_count();
  report.arcs = graph.arc_count();
  report.merged_edges = ties.edge_count() - graph.arc_count();
  for (std::string& note : report.notes) note = printable(note);
  return {{graph, std::move(report)}, ties};
}

LoadedGraph load_graph(const std::string& path, const LoadOptions& options, Progress& progress) {
  // Bad usage is reported before a long read.
  requested_rule(options);
  parse_columns(options.columns);
  progress.begin("reading the file");
  LoadedNetwork loaded = load_network(read_bytes(path, progress), options, progress);
  return {std::move(loaded.graph), std::move(loaded.report)};
}

}  // namespace flashover
