#include "io/network.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/limits.hpp"
#include "support/parallel.hpp"
#include "text/escape.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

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

// Settles `auto`, and refuses a scheme that the values do not suit.
void resolve_scheme(const Multigraph& ties, LoadReport& report) {
  WeightScheme& scheme = report.weights.scheme;
  const auto any_above = [&](double bound) {
    return std::any_of(ties.values.begin(), ties.values.end(), [&](double v) { return v > bound; });
  };
  if (scheme == WeightScheme::kFile && ties.values.empty() && !ties.sources.empty()) {
    throw InputError(
        "--weights file needs a weight column, and none was found; --columns names one");
  }
  if (scheme == WeightScheme::kFile && any_above(1)) {
    throw InputError("--weights file needs weights of at most 1; use --weights indegree");
  }
  if (scheme != WeightScheme::kAuto) return;
  scheme = automatic_scheme(ties);
  if (ties.values.empty()) return;
  report.notes.emplace_back(
      scheme == WeightScheme::kFile ? "the weights lie within [0, 1], and were taken as they are"
      : any_above(0)                ? "the weights were taken for the strengths of ties"
                     : "every weight is 0, so nothing spreads; --columns 1,2 ignores them");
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

void settle(LoadOptions& options) {
  options.threads = thread_count(options.threads);
  options.model = weighing_model(options.model);
}

WeightRule requested_rule(const LoadOptions& options) {
  WeightRule rule = WeightRule::parse(options.weights);
  rule.seed = options.weight_seed.value_or(1);
  rule.simple = options.simple;
  rule.model = options.model;
  return rule;
}

Multigraph build_ties(EdgeList list, const LoadOptions& options, Progress& progress,
                      LoadReport& report) {
  orient(list, options, report);
  const ArcId edges = list.edges.size();
  // The list is freed before the graph is whole, which leaves room for half of its arcs.
  require_graph_memory(list.names.size(), (list.undirected ? 3 : 1) * edges / 2,
                       "a graph of " + counted(edges, "edge"));
  BuiltMultigraph built = build_multigraph(std::move(list), options.threads, progress);
  report.self_loops = built.self_loops;
  if (options.undirected == true && !built.doubled && edges > built.self_loops) {
    report.notes.emplace_back("the file lists both directions of every edge, so none was doubled");
  }
  return std::move(built.graph);
}

LoadedNetwork weigh_ties(const Multigraph& ties, LoadReport report, int threads,
                         Progress& progress) {
  resolve_scheme(ties, report);
  const WeightedGraph weighted = assign_weights(ties, report.weights, threads, progress);
  if (weighted.rescaled_nodes > 0) {
    report.notes.push_back(
        fmt::format("the in-weights of {} exceeded 1 by rounding, and were scaled down",
                    counted(weighted.rescaled_nodes, "node")));
  }
  return assemble(weighted.graph, ties, std::move(report));
}

LoadedNetwork assemble(const Graph& graph, const Multigraph& ties, LoadReport report) {
  report.nodes = graph.node_count();
  report.arcs = graph.arc_count();
  report.merged_edges = ties.edge_count() - report.arcs;
  for (std::string& note : report.notes) note = printable(note);
  return {graph, std::move(report), ties};
}

LoadedNetwork make_network(EdgeList list, LoadOptions options, Progress& progress) {
  settle(options);
  LoadReport report;
  report.weights = requested_rule(options);
  const Multigraph ties = build_ties(std::move(list), options, progress, report);
  return weigh_ties(ties, std::move(report), options.threads, progress);
}

}  // namespace flashover
