#include "io/name_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <unordered_map>

#include "graph/integer_names.hpp"
#include "io/number.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

using Doubt = std::optional<std::string>;

// A few words among numbers are more often damage than names.
Doubt stray_word(const NodeNames& names) {
  constexpr NodeId kIntegersPerStray = 20;
  std::string_view stray;
  for (NodeId node = 0, strays = 0; node < names.size(); ++node) {
    const std::string_view name = names.spelling(node);
    if (is_integer(without_zero_fraction(name))) continue;
    if (++strays > names.size() / kIntegersPerStray) return std::nullopt;
    stray = name;
  }
  if (stray.empty()) return std::nullopt;
  return fmt::format("nearly all names are integers, but {} is not", excerpt(stray));
}

std::string_view letters_of(const NodeNames& names) {
  return {names.arrays().letters.data(), names.arrays().letters.size()};
}

Doubt rounded_id(const NodeNames& names) {
  if (!contains(letters_of(names), "+")) return std::nullopt;
  for (NodeId node = 0; node < names.size(); ++node) {
    const std::string_view name = names.spelling(node);
    if (name.size() > 4 && name[name.size() - 3] == '+' && is_number(name)) {
      return fmt::format("{} looks like an id that a spreadsheet rounded, which may join nodes",
                         excerpt(name));
    }
  }
  return std::nullopt;
}

constexpr std::array<std::string_view, 9> kSheetErrors = {
    "#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#ERROR!"};

Doubt sheet_error(const NodeNames& names) {
  for (const std::string_view error : kSheetErrors) {
    if (!names.find(error)) continue;
    return fmt::format("{} was read as a node, but looks like a spreadsheet's error",
                       excerpt(error));
  }
  return std::nullopt;
}

// What editors put in place of plain characters, and the combining accents, by their first bytes.
constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kStandIns = {
    {{"\u00A0", " "}, {"\u2019", "'"}, {"\u2013", "-"}, {"\u200B", ""}, {"\xCC", "?"}}};

bool has_stand_in(std::string_view name) {
  return std::any_of(kStandIns.begin(), kStandIns.end(),
                     [&](auto pair) { return contains(name, pair.first); });
}

// Equal for names that look alike. Any accented Latin letter, in one character or two, gives '?'.
std::string appearance(std::string_view name) {
  std::string plain;
  for (std::size_t length = 0; !name.empty(); name.remove_prefix(length)) {
    length = utf8_length(name);
    const auto* const stand_in = std::find_if(kStandIns.begin(), kStandIns.end(), [&](auto pair) {
      return name.starts_with(pair.first);
    });
    if (name[0] == '\xCC' && !plain.empty()) plain.pop_back();
    const bool accented = contains("\xC3\xC4\xC5", name.substr(0, 1));
    plain += stand_in != kStandIns.end() ? stand_in->second
             : accented                  ? "?"
                                         : name.substr(0, length);
  }
  return plain;
}

Doubt look_alikes(const NodeNames& names) {
  if (!has_stand_in(letters_of(names))) return std::nullopt;
  std::unordered_map<std::string, NodeId> suspects;
  for (NodeId node = 0; node < names.size(); ++node) {
    if (has_stand_in(names.spelling(node))) suspects[appearance(names.spelling(node))] = node;
  }
  for (NodeId node = 0; node < names.size(); ++node) {
    const auto twin = suspects.find(appearance(names.spelling(node)));
    if (twin == suspects.end() || has_stand_in(names.spelling(node))) continue;
    return fmt::format("{} and {} look alike, but are spelled differently and so are two nodes",
                       excerpt(names.spelling(node)), excerpt(names.spelling(twin->second)));
  }
  return std::nullopt;
}

}  // namespace

std::vector<std::string> doubts_about(const NodeNames& names) {
  std::vector<std::string> doubts;
  if (are_all_integers(names.arrays())) return doubts;
  for (const auto check : {stray_word, rounded_id, sheet_error, look_alikes}) {
    if (Doubt doubt = check(names)) doubts.push_back(*std::move(doubt));
  }
  return doubts;
}

std::optional<NodeId> find_look_alike(const NodeNames& names, std::string_view name) {
  const std::string wanted = rough_appearance(name);
  for (NodeId node = 0; node < names.arrays().ends.size(); ++node) {
    if (rough_appearance(names.spelling(node)) == wanted) return node;
  }
  return std::nullopt;
}

std::string rough_appearance(std::string_view name) { return lower_case(appearance(name)); }

bool starts_with_sheet_error(std::string_view text) {
  return std::ranges::any_of(kSheetErrors, [&](auto error) { return text.starts_with(error); });
}

bool is_writable_name(std::string_view name) {
  return is_utf8(name) && name.find_first_of(std::string_view("\r\0", 2)) == std::string_view::npos;
}

}  // namespace flashover
