#include "io/node_finder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/name_checks.hpp"
#include "io/number.hpp"
#include "text/escape.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

// The parts of node@step. Without a step, both are empty.
std::pair<std::string_view, std::string_view> split_site(std::string_view name) {
  const std::size_t at = name.rfind('@');
  if (at == std::string_view::npos || !is_integer(name.substr(at + 1))) return {};
  return {name.substr(0, at), name.substr(at + 1)};
}

// R writes 100000 as 1e+05. From 12 digits on, a spreadsheet's exponent hides digits that it lost.
std::optional<std::string> without_exponent(std::string_view name) {
  if (!contains(name, "e+") && !contains(name, "E+")) return std::nullopt;
  const auto number = parse_number(name);
  if (!number || !(*number >= 0 && *number < 1e11) || std::floor(*number) != *number) return {};
  return fmt::format("{:.0f}", *number);
}

}  // namespace

std::optional<NodeId> NodeFinder::find_node(std::string_view name) const {
  if (const auto node = sites_.names().find(name)) return node;
  if (const auto digits = without_exponent(name)) return sites_.names().find(*digits);
  const std::string_view plain = without_zero_fraction(without_formula_guard(name));
  return plain == name ? std::nullopt : sites_.names().find(plain);
}

std::optional<NodeId> NodeFinder::find(std::string_view name) const {
  if (sites_.horizon() == 0) return find_node(name);
  const auto [node_name, step_name] = split_site(name);
  const auto node = find_node(node_name);
  const std::uint32_t step = plain_number(step_name).value_or(0);
  if (node && step >= 1 && step <= sites_.horizon()) return sites_.site_at(*node, step);
  return find_node(name);
}

std::string NodeFinder::complaint(std::string_view name) const {
  if (const auto twin = find_look_alike(sites_.names(), name)) {
    return fmt::format("the graph has no node {}; its {} looks alike, but is spelled differently",
                       excerpt(name), excerpt(sites_.names().spelling(*twin)));
  }
  const std::string_view node_name = split_site(name).first;
  if (!find_node(node_name)) return fmt::format("the graph has no node {}", excerpt(name));
  if (sites_.horizon() == 0) {
    return fmt::format("the graph has no node {}; only seeds under --horizon have a step",
                       excerpt(name));
  }
  return fmt::format("the step of {} is not from 1 to the horizon, {}", excerpt(name),
                     sites_.horizon());
}

NodeId NodeFinder::require(std::string_view name, const Text& text, const char* place) const {
  const auto node = find(name);
  if (!node) text.fail(place, complaint(name));
  return *node;
}

bool NodeFinder::has_name_starting_with(char mark) const {
  const NodeNames& names = sites_.names();
  const auto& ends = names.arrays().ends;
  const auto start = [&](const std::uint64_t& end) {
    return names.spelling(static_cast<NodeId>(&end - ends.data())).substr(0, 1);
  };
  return std::ranges::binary_search(ends.begin(), ends.end(), std::string_view(&mark, 1), {},
                                    start);
}

bool NodeFinder::has_name_with_blank() const {
  const auto& letters = sites_.names().arrays().letters;
  return std::any_of(letters.begin(), letters.end(), is_blank);
}

bool NodeFinder::is_filler(std::string_view line) const {
  if (line.starts_with('#') || line.starts_with('%')) {
    if (starts_with_sheet_error(line)) return false;
    if (!has_name_starting_with(line[0])) return true;
    const bool is_word = line.size() > 1 && !is_blank(line[1]) && line[1] != line[0];
    return !is_word && !find(trim(line.substr(0, line.find_first_of(",;\t"))));
  }
  return line.find_first_not_of(",;\t \"") == std::string_view::npos || line.starts_with("```") ||
         line.starts_with("// ");
}

}  // namespace flashover
