#include "io/write.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <bit>
#include <utility>
#include <vector>

#include "io/flo.hpp"
#include "io/table/layout.hpp"
#include "text/escape.hpp"
#include "text/spelling.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

// The edges to write, ordered by source.
class EdgeSource {
 public:
  EdgeSource(const LoadedNetwork& network, WeightColumn column, Progress& progress)
      : network_(network),
        progress_(progress),
        // Any other scheme would be lost on the way.
        as_read_(column == WeightColumn::kAsRead &&
                 network.report.weights.scheme == automatic_scheme(network.ties)) {}

  bool has_weights() const { return !as_read_ || !network_.ties.values.empty(); }

  // Whether listing each edge once, as undirected, loses nothing.
  bool is_undirected() const {
    if (network_.report.direction != Direction::kUndirected) return false;
    EdgeBalance balance;
    for_each(
        [&](Edge edge, double weight) { balance.add(edge, std::bit_cast<std::uint64_t>(weight)); });
    return balance.is_symmetric();
  }

  // Calls `visit(edge, weight)`. A node without edges comes as a self loop, which keeps it in a
  // format that does not declare nodes.
  template <class Visit>
  void for_each(const Visit& visit) const {
    const Graph& graph = network_.graph;
    const Multigraph& ties = network_.ties;
    const bool plain = !as_read_ || (ties.repeats.empty() && ties.values.empty());
    TieCursors cursors = plain ? TieCursors() : TieCursors(ties);
    progress_.begin("writing the graph", graph.node_count());
    for (NodeId source = 0; source < graph.node_count(); ++source) {
      if (graph.out().degree(source) + graph.in().degree(source) == 0) visit({source, source}, 0);
      for (ArcId arc = graph.out().offsets[source]; arc < graph.out().offsets[source + 1]; ++arc) {
        const Edge edge{source, graph.out().neighbours[arc]};
        if (plain) {
          visit(edge, as_read_ ? 0 : shortest_probability(graph.out().weights[arc]));
        } else {
          visit_parallel(edge, cursors.next_into(edge.target, ties), visit);
        }
      }
      progress_.advance(1);
    }
  }

 private:
  // Going through sources in order meets the ties into each target in their order.
  class TieCursors {
   public:
    TieCursors() = default;
    explicit TieCursors(const Multigraph& ties)
        : arcs_(ties.offsets.begin(), ties.offsets.end()),
          edges_(ties.edge_offsets.begin(), ties.edge_offsets.end()) {}

    Tie next_into(NodeId target, const Multigraph& ties) {
      const ArcId arc = arcs_[target]++;
      if (arc == ties.offsets[target + 1]) throw InputError("the graph's two directions disagree");
      if (ties.repeats.empty()) return ties.tie(arc, arc);
      return ties.tie(arc, std::exchange(edges_[target], edges_[target] + ties.repeats[arc]));
    }

   private:
    Buffer<ArcId> arcs_;
    Buffer<ArcId> edges_;
  };

  template <class Visit>
  void visit_parallel(Edge edge, const Tie& tie, const Visit& visit) const {
    for (auto i = network_.report.weights.simple ? tie.edges - 1 : 0; i < tie.edges; ++i) {
      visit(edge, tie.values.empty() ? 0 : tie.values[i]);
    }
  }

  const LoadedNetwork& network_;
  Progress& progress_;
  bool as_read_;
};

// Each name as it is written, escaped only once however many edges it has.
class Spellings {
 public:
  Spellings(const NodeNames& names, std::string (*escape)(std::string_view), const OutputFile& out)
      : numbers_(names.arrays().numbers) {
    const bool on_terminal = out.is_terminal();
    for (NodeId node = 0; numbers_.empty() && node < names.size(); ++node) {
      escaped_.push_back(escape(on_terminal ? printable(names.name(node)) : names.name(node)));
    }
  }

  void append(NodeId node, fmt::memory_buffer& line) const {
    if (numbers_.empty()) return line.append(escaped_[node]);
    const fmt::format_int digits(numbers_[node]);
    line.append(digits.data(), digits.data() + digits.size());
  }

 private:
  std::span<const std::uint32_t> numbers_;
  std::vector<std::string> escaped_;
};

// What stands around the source, the target and the weight of an edge.
struct EdgeSyntax {
  std::string_view opening;
  std::string_view before_target;
  std::string_view before_weight;
  std::string_view closing;
  bool undirected = false;
  bool declares_nodes = false;
};

void write_edges(const EdgeSource& edges, const Spellings& names, const EdgeSyntax& syntax,
                 OutputFile& out) {
  const bool weighted = edges.has_weights();
  fmt::memory_buffer line;
  edges.for_each([&](Edge edge, double weight) {
    if (syntax.undirected && edge.source > edge.target) return;
    if (syntax.declares_nodes && edge.source == edge.target) return;
    line.clear();
    line.append(syntax.opening);
    names.append(edge.source, line);
    line.append(syntax.before_target);
    names.append(edge.target, line);
    if (weighted)
      fmt::format_to(fmt::appender(line), FMT_COMPILE("{}{}"), syntax.before_weight, weight);
    line.append(syntax.closing);
    out.write({line.data(), line.size()});
  });
}

void write_edge_list(const EdgeSource& edges, const NodeNames& names, OutputFile& out) {
  out.write(fmt::format("{} source target{}\n", kEdgeListSignature,
                        edges.has_weights() ? " weight" : ""));
  write_edges(edges, Spellings(names, tsv_field, out), {"", "\t", "\t", "\n"}, out);
}

// With the columns that Gephi reads.
void write_csv(const EdgeSource& edges, const NodeNames& names, OutputFile& out) {
  const bool undirected = edges.is_undirected();
  out.write(edges.has_weights() ? "source,target,weight,type\n" : "source,target,type\n");
  write_edges(edges, Spellings(names, csv_field, out),
              {"", ",", ",", undirected ? ",Undirected\n" : ",Directed\n", undirected}, out);
}

void write_graphml(const EdgeSource& edges, const NodeNames& names, OutputFile& out) {
  const bool undirected = edges.is_undirected();
  const Spellings spellings(names, xml_attribute, out);
  out.write(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
  if (edges.has_weights()) {
    out.write("<key id=\"weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"double\"/>\n");
  }
  out.write(fmt::format("<graph edgedefault=\"{}\">\n", undirected ? "undirected" : "directed"));
  for (NodeId node = 0; node < names.size(); ++node) {
    fmt::memory_buffer id;
    spellings.append(node, id);
    out.write(fmt::format("<node id=\"{}\"/>\n", std::string_view(id.data(), id.size())));
  }
  write_edges(edges, spellings,
              {"<edge source=\"", "\" target=\"", "\"><data key=\"weight\">",
               edges.has_weights() ? "</data></edge>\n" : "\"/>\n", undirected, true},
              out);
  out.write("</graph>\n</graphml>\n");
}

}  // namespace

OutputFormat choose_output_format(std::string_view name, std::string_view path) {
  const std::string kind = name.empty() ? file_extension(path) : lower_case(name);
  if (kind == "csv") return OutputFormat::kCsv;
  if (kind == "graphml") return OutputFormat::kGraphml;
  if (kind == "flo") return OutputFormat::kFlo;
  if (!name.empty() && kind != "edgelist") {
    constexpr std::string_view kNames[] = {"edgelist", "csv", "graphml", "flo"};
    throw UsageError(printable(
        fmt::format("--output-format cannot be {}; {}", excerpt(name), advice_on(name, kNames))));
  }
  if (is_one_of(kind, {"gz", "zst", "zip", "bz2", "xz", "gml", "gexf", "net", "mtx", "graph",
                       "metis", "adjlist", "json", "dot", "xml", "xlsx"})) {
    throw UsageError(fmt::format(
        ".{} files are not written; use .txt, .csv, .graphml or .flo, or - to write to a pipe",
        kind));
  }
  return OutputFormat::kEdgeList;
}

void write_graph(const LoadedNetwork& network, OutputFormat format, WeightColumn column,
                 OutputFile& out, Progress& progress) {
  if (format == OutputFormat::kFlo) {
    if (out.is_terminal()) throw UsageError("a .flo file is binary, and not for a terminal");
    return write_flo(network, out);
  }
  const auto write = format == OutputFormat::kCsv       ? write_csv
                     : format == OutputFormat::kGraphml ? write_graphml
                                                        : write_edge_list;
  write(EdgeSource(network, column, progress), network.graph.names(), out);
}

}  // namespace flashover
