// Tables with an edge in each row: SNAP, KONECT, Network Repository, NetworkX, CSV and TSV.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/formats/formats.hpp"
#include "io/table/body.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

bool within_one_percent(std::uint64_t claimed, std::uint64_t actual) {
  return std::max(claimed, actual) - std::min(claimed, actual) <= actual / 100;
}

std::uint64_t claimed_nodes(const SizeLine& size) { return parse_count(size.first).value_or(0); }
std::uint64_t claimed_edges(const SizeLine& size) { return parse_count(size.second).value_or(0); }

bool counts_agree(const SizeLine& size, const EdgeList& list) {
  if (within_one_percent(claimed_nodes(size), list.names.size())) return true;
  // Nodes without edges make n larger.
  const auto lowest = parse_count(list.names.name(0));
  const auto highest = parse_count(list.names.name(list.names.size() - 1));
  return claimed_edges(size) == list.edges.size() && claimed_nodes(size) > list.names.size() &&
         lowest && highest && *highest <= claimed_nodes(size);
}

void note_size_line(const SizeLine& size, const EdgeList& list, const ReadRequest& request) {
  const std::string place = fmt::format("line {}", request.text.line_of(size.line.data()));
  if (claimed_nodes(size) != list.names.size() || claimed_edges(size) != list.edges.size()) {
    request.note(
        fmt::format("{} gives the size as {} and {}, but the file holds {} and {}", place,
                    counted(claimed_nodes(size), "node"), counted(claimed_edges(size), "edge"),
                    counted(list.names.size(), "node"), counted(list.edges.size(), "edge")));
  } else if (!size.certain) {
    request.note(place + " was taken for the size; --header no reads it as an edge");
  }
}

void add_as_edge(const SizeLine& size, const TableLayout& layout, TableBody& body) {
  Edge edge{body.names.key_of(size.first), body.names.key_of(size.second)};
  if (layout.ends.source == 1) std::swap(edge.source, edge.target);
  body.graph.list.edges.push_back(edge);
}

// In seconds or finer units, since 1973; a few rows may have lost theirs.
bool holds_unix_times(const Buffer<double>& values) {
  const std::size_t times =
      std::count_if(values.begin(), values.end(), [](double value) { return value >= 1e8; });
  return times > 0 && times >= values.size() - values.size() / 20;
}

}  // namespace

ParsedGraph read_edge_list(const ReadRequest& request) {
  const TableLayout layout = find_layout(request);
  TableBody body = read_body(layout, request);
  EdgeList& list = body.graph.list;
  std::optional<SizeLine> size = layout.size_line;
  if (size && !size->certain && !within_one_percent(claimed_edges(*size), list.edges.size())) {
    add_as_edge(*size, layout, body);
    size.reset();
  }
  list.names = request.resolve(std::move(body.names), {list.edges});
  if (size && !size->certain && !counts_agree(*size, list)) {
    list = {};
    ReadRequest headless = request;
    headless.header = false;
    request.notes.clear();
    return read_edge_list(headless);
  }
  if (size) note_size_line(*size, list, request);
  if (layout.weight_is_guessed && holds_unix_times(list.values)) {
    request.note(fmt::format("column {} holds Unix times, not weights", *layout.weight + 1));
    list.values = Buffer<double>();
    body.graph.values = {};
  }
  if (layout.bipartite) request.note("the graph is bipartite: its nodes are left:N and right:N");
  list.undirected = layout.undirected;
  return std::move(body.graph);
}

}  // namespace flashover
