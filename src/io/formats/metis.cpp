// METIS: a line `n m [fmt [ncon]]`, then for each node a line of its neighbours, numbered from 1.
#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "io/formats/formats.hpp"
#include "io/table/sample.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

struct Header {
  std::uint64_t nodes = 0;
  std::uint64_t edges = 0;
  std::uint64_t leading_numbers = 0;  // The node's size and weights, before its neighbours.
  bool edge_weights = false;
  const char* place = nullptr;
  std::string_view body;
};

bool is_comment(std::string_view line) {
  return trim(line).starts_with('%') || trim(line).starts_with('#');
}

std::optional<Header> parse_header(std::string_view text) {
  std::string_view line;
  while (!text.empty() && (trim(line).empty() || is_comment(line))) line = take_line(text);
  const char* const place = line.data();
  const auto nodes = parse_count(take_word(line));
  const auto edges = parse_count(take_word(line));
  const std::string_view flags = take_word(line);
  const std::string_view constraints = take_word(line);
  const auto node_weights = parse_count(constraints.empty() ? "1" : constraints);
  if (!nodes || !edges || !node_weights || !trim(line).empty() || flags.size() > 3 ||
      flags.find_first_not_of("01") != std::string_view::npos) {
    return std::nullopt;
  }
  const std::uint64_t code = parse_count(flags).value_or(0);
  const std::uint64_t leading = code / 100 + code / 10 % 10 * *node_weights;
  return Header{*nodes, *edges, leading, code % 10 == 1, place, text};
}

// Calls `visit(node, neighbour, weight, place)` for each entry until it returns false, and returns
// whether it never did. `node` counts from 0.
template <class Visit>
bool for_each_entry(const Header& header, const Visit& visit) {
  std::uint64_t node = 0;
  for (std::string_view rest = header.body; !rest.empty();) {
    std::string_view line = take_line(rest);
    if (is_comment(line)) continue;
    const char* const place = line.data();
    for (std::uint64_t i = 0; i < header.leading_numbers && !line.empty(); ++i) take_word(line);
    for (auto word = take_word(line); !word.empty(); word = take_word(line)) {
      if (!visit(node, word, header.edge_weights ? take_word(line) : "", place)) return false;
    }
    ++node;
  }
  return true;
}

bool is_sound(const Header& header) {
  EdgeBalance balance;
  std::uint64_t entries = 0;
  const bool in_range = for_each_entry(header, [&](std::uint64_t node, auto word, auto, auto) {
    const std::uint64_t neighbour = parse_count(word).value_or(0) - 1;
    balance.add({static_cast<NodeId>(node), static_cast<NodeId>(neighbour)});
    return std::max(node, neighbour) < header.nodes && neighbour != node &&
           entries++ / 2 < header.edges;
  });
  return in_range && entries > 0 && entries / 2 == header.edges && balance.is_symmetric();
}

}  // namespace

bool looks_like_metis(const Text& text, bool named_so) {
  const auto header = parse_header(text.view());
  if (!header || (!named_so && !is_sound(*header))) return false;
  const TableSample sample(text, header->body, {});
  const std::vector<Row>& rows = sample.rows();
  const std::size_t width = usual_width(rows);
  const bool even =
      std::all_of(rows.begin(), rows.end(), [&](auto& r) { return r.size() == width; });
  // Cycles of n nodes are also edge lists under an `n m` line.
  if (!named_so) return !(even && width == 2 && header->nodes == header->edges);
  return !even || rows.empty() || width > 3 || is_sound(*header);
}

ParsedGraph read_metis(const ReadRequest& request) {
  const Text& text = request.text;
  const auto header = parse_header(text.view());
  if (!header) text.file().fail("the first line is not a METIS header, `nodes edges [fmt [ncon]]`");
  const NodeId nodes = request.checked_node_count(header->nodes, header->place);
  ParsedGraph graph;
  EdgeBalance balance;
  for_each_entry(*header, [&](std::uint64_t node, auto word, auto weight, const char* place) {
    if (node >= nodes) text.fail(place, "more lines than the " + counted(nodes, "declared node"));
    const Edge edge{static_cast<NodeId>(node), request.numbered_node(word, nodes, place)};
    balance.add(edge);
    graph.add_edge(edge, header->edge_weights ? std::optional(weight) : std::nullopt, place,
                   request);
    return true;
  });
  const std::uint64_t entries = graph.list.edges.size();
  if (!balance.is_symmetric() || (entries == 0 && header->edges > 0)) {
    text.file().fail(
        "METIS lists each edge at both of its nodes, and this file does not: it may be cut short, "
        "or have lost or gained an empty line");
  }
  if (entries / 2 != header->edges) {
    request.note(fmt::format("the header declares {}, but the file holds {}",
                             counted(header->edges, "edge"), fmt::group_digits(entries / 2)));
  }
  graph.list.names = NodeNames::numbered(nodes, 1);
  graph.list.undirected = true;
  return graph;
}

}  // namespace flashover
