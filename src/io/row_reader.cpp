#include "io/row_reader.hpp"

#include <fmt/format.h>

#include "io/limits.hpp"
#include "io/name_checks.hpp"
#include "text/escape.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

// The first quote after `text`'s opening one that is not doubled.
std::size_t closing_quote(std::string_view text) {
  std::size_t at = text.find('"', 1);
  while (at != std::string_view::npos && text.substr(at + 1).starts_with('"')) {
    at = text.find('"', at + 2);
  }
  return at;
}

bool starts_with_marked_word(std::string_view text) {
  return text.size() > 1 && (text[0] == '#' || text[0] == '%') && !is_blank(text[1]) &&
         text[1] != text[0];
}

}  // namespace

bool RowReader::next(Row& row) {
  while (!rest_.empty()) {
    const std::string_view line = take_bounded_line();
    if (const std::string_view content = trim(line); is_comment(content)) {
      doubtful_comments_ += starts_with_marked_word(content);
      continue;
    }
    split(line, row);
    if (!row.cells.empty()) return true;
  }
  return false;
}

std::string_view RowReader::take_bounded_line() {
  std::string_view line = take_line(rest_);
  if (line.size() > kMaxLineBytes) {
    text_->fail(line.data(),
                fmt::format("the line is longer than the limit of {} MiB", kMaxLineBytes >> 20));
  }
  if (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

bool RowReader::is_comment(std::string_view line) const {
  if (line.starts_with('#') || line.starts_with('%')) {
    if (starts_with_sheet_error(line)) return false;
    if (!dialect_.hash_names || !starts_with_marked_word(line)) return true;
    return dialect_.separator != kBlanks && line.find(dialect_.separator) == std::string_view::npos;
  }
  return line.starts_with("// ") || line.starts_with("```");
}

bool RowReader::is_padding(char c) const {
  return is_blank(c) && (dialect_.separator != '\t' || c != '\t');
}

void RowReader::split(std::string_view line, Row& row) {
  const bool blanks = dialect_.separator == kBlanks;
  row.line = line;
  row.cells.clear();
  for (;; line.remove_prefix(1)) {
    while (!line.empty() && is_padding(line.front())) line.remove_prefix(1);
    if (line.empty()) break;
    if (row.size() >= 2) {
      if (blanks && line.front() == '#' && is_comment(line)) break;
      if (line.front() == '{' && is_dictionary(trim(line))) return row.cells.push_back(trim(line));
    }
    if (line.front() != '"' || !take_quoted(line, row)) {
      const char* const end = blanks ? std::find_if(line.begin(), line.end(), is_blank)
                                     : std::find(line.begin(), line.end(), dialect_.separator);
      row.cells.push_back(trim({line.begin(), end}));
      line = {end, line.end()};
    }
    if (line.empty()) break;
  }
  while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
}

// Leaves `line` at the separator after the cell. Returns false where the quotes are part of a
// name, as in "Doc" Holliday.
bool RowReader::take_quoted(std::string_view& line, Row& row) {
  const std::string_view ahead =
      std::string_view(line.data(), rest_.data() + rest_.size()).substr(0, kMaxLineBytes);
  const std::size_t close = closing_quote(ahead);
  const bool spans_lines = close >= line.size();
  if (close == std::string_view::npos || (spans_lines && dialect_.separator == kBlanks)) {
    text_->fail(line.data(), "a quote is opened and never closed");
  }
  std::string_view after = spans_lines ? ahead.substr(close + 1) : line.substr(close + 1);
  if (spans_lines) after = take_line(after);
  const char* next = after.begin();
  if (dialect_.separator != kBlanks) {
    while (next != after.end() && is_padding(*next)) ++next;
  }
  if (next != after.end() && *next != dialect_.separator && !is_padding(*next)) {
    if (spans_lines) text_->fail(line.data(), "a quote is opened and never closed");
    return false;
  }
  if (spans_lines) {
    rest_.remove_prefix(after.end() - rest_.data());
    row.line = {row.line.data(), after.end()};
  }
  row.cells.push_back(trim(without_formula_guard(unescape(ahead.substr(1, close - 1)))));
  line = {next, after.end()};
  return true;
}

std::string_view RowReader::unescape(std::string_view content) {
  if (content.find_first_of("\"\r") == std::string_view::npos) return content;
  std::string& plain = unescaped_.emplace_back();
  for (std::size_t i = 0; i < content.size(); i += content[i] == '"' ? 2 : 1) {
    if (content[i] != '\r') plain += content[i];
  }
  return plain;
}

std::optional<char> take_separator_hint(std::string_view& table) {
  std::string_view rest = table;
  std::string_view hint = take_line(rest);
  if (hint.starts_with('"')) hint.remove_prefix(1);
  if (hint.size() <= 4 || lower_case(hint.substr(0, 4)) != "sep=" ||
      hint.find_first_not_of("\"\r\t ,;", 5) != std::string_view::npos) {
    return std::nullopt;
  }
  table = rest;
  return hint[4];
}

bool is_dictionary(std::string_view cell) {
  return cell == "{}" ||
         ((cell.starts_with("{'") || cell.starts_with("{\"")) && cell.back() == '}');
}

}  // namespace flashover
