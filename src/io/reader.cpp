#include "io/reader.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/limits.hpp"
#include "io/name_checks.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

std::string why_no_weight(std::string_view cell, std::optional<double> value) {
  if (value && std::isfinite(*value)) return fmt::format("is beyond the limit of {}", kMaxValue);
  if (value) return "is not a finite number";
  if (is_number(cell)) {
    return "may hold a decimal mark or a thousands separator; write it without the separator, or "
           "with a decimal point throughout";
  }
  return "is not a number";
}

}  // namespace

std::optional<std::size_t> ReadRequest::choose_weight(ColumnNames attributes) const {
  if (ignores_weights()) return std::nullopt;
  if (columns && columns->weight != "3") {
    const auto chosen = find_column(attributes, columns->weight);
    if (!chosen) text.file().fail("the edges have no attribute " + excerpt(columns->weight));
    return chosen;
  }
  const auto chosen = find_weight_column(attributes);
  if (chosen && column_key(attributes[*chosen]) != "weight") {
    note(fmt::format("{} was taken for the weight", excerpt(attributes[*chosen])));
  }
  if (!chosen && !attributes.empty()) {
    note(
        fmt::format("no edge attribute was taken for a weight; --columns 1,2,NAME names one, "
                    "such as {}",
                    excerpt(attributes.front())));
  }
  return chosen;
}

NodeId ReadRequest::checked_node_count(std::uint64_t count, const char* place) const {
  if (count > kMaxNodes) {
    text.fail(place, "the file declares more than the limit of " + counted(kMaxNodes, "node"));
  }
  require_graph_memory(count, 0, "a graph of " + counted(count, "node"));
  return static_cast<NodeId>(count);
}

void ReadRequest::check_name(std::string_view name, const char* place) const {
  if (name.empty()) text.fail(place, "a node's name is missing");
  if (name.size() > kMaxNameBytes) {
    text.fail(place, fmt::format("a name is longer than the limit of {} KiB", kMaxNameBytes >> 10));
  }
}

NodeId ReadRequest::numbered_node(std::string_view word, NodeId count, const char* place) const {
  const std::uint64_t number = parse_count(word).value_or(0);
  if (number < 1 || number > count) {
    text.fail(place, fmt::format("expected a node number from 1 to {}, found {}", count,
                                 word.empty() ? "nothing" : excerpt(word)));
  }
  return static_cast<NodeId>(number - 1);
}

NodeNames ReadRequest::resolve(NameTable table, KeyedEdges lists) const {
  const ResolvedNames resolved = resolve_names(std::move(table), lists, threads);
  if (resolved.dropped_zero_fraction) note("the ending .0 was dropped from whole-number names");
  for (std::string& doubt : doubts_about(resolved.names)) note(std::move(doubt));
  return resolved.names;
}

double ValueReader::read(const Text& text, std::string_view cell, const char* place) {
  const std::optional<double> value = parse_number(cell, mark);
  if (!value || !(std::abs(*value) <= kMaxValue)) {
    const std::string fault =
        cell.empty() ? "is missing" : excerpt(cell) + ' ' + why_no_weight(cell, value);
    text.fail(place, fmt::format("the weight {} (--columns S,T ignores the weights)", fault));
  }
  if (*value < 0 && first_negative == nullptr) first_negative = place;
  if (*value > 1 && first_above_one == nullptr) first_above_one = place;
  return *value;
}

void ValueReader::absorb(const ValueReader& later) {
  if (first_negative == nullptr) first_negative = later.first_negative;
  if (first_above_one == nullptr) first_above_one = later.first_above_one;
}

void ParsedGraph::add_edge(Edge edge, std::optional<std::string_view> weight, const char* place,
                           const ReadRequest& request) {
  if (request.ignores_weights()) weight.reset();
  if (weight || !list.values.empty()) list.values.resize(list.edges.size() + 1, kNoValue);
  list.edges.push_back(edge);
  if (!weight) return;
  list.values.back() = edge.source == edge.target
                           ? values.read_unheeded(request.text, *weight, place)
                           : values.read(request.text, *weight, place);
}

void ParsedGraph::add_entry(Edge edge, std::string_view cell, const char* place,
                            const ReadRequest& request) {
  if (values.read_unheeded(request.text, cell, place) != 0) add_edge(edge, cell, place, request);
}

}  // namespace flashover
