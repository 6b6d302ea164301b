#include "io/table/sample.hpp"

#include <algorithm>
#include <map>

#include "io/column_names.hpp"
#include "io/number.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

constexpr std::size_t kSampleRows = 500;
constexpr std::size_t kSampleBytes = std::size_t{1} << 20;

template <class Test>
std::size_t count_rows(const TableSample& sample, const Test& test) {
  return std::count_if(sample.rows().begin(), sample.rows().end(), test);
}

bool is_all_numbers(std::string_view words) {
  while (!words.empty()) {
    if (!is_number(take_word(words))) return false;
  }
  return true;
}

// Whether each `separator` lies in the data after two names, as in `a b 0,5`.
bool is_only_in_data(char separator, const TableSample& by_blanks) {
  const auto fits = [&](const Row& row) {
    const auto in_name = [&](std::string_view cell) { return cell.find(separator) != cell.npos; };
    const auto is_data = [&](std::string_view cell) {
      return is_dictionary(cell) || (is_number(cell) && cell[0] != ',' && cell.back() != ',');
    };
    const bool quoted_names = row.line.starts_with('"') && row.size() >= 2;
    return row.size() >= 2 && (quoted_names || (!in_name(row[0]) && !in_name(row[1]))) &&
           std::all_of(row.cells.begin() + 2, row.cells.end(), is_data) &&
           !(quoted_names && contains(row.line, std::string{'"', separator}));
  };
  return 10 * count_rows(by_blanks, fits) >= 8 * by_blanks.rows().size() &&
         !by_blanks.rows().empty();
}

// Whether each `separator` lies in a quoted cell between blanks, as in `x "a,b"`.
bool is_only_in_quotes(char separator, std::string_view text) {
  const auto is_edge = [&](std::size_t at) {
    return at >= text.size() || contains(" \t\r\n", text.substr(at, 1));
  };
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == separator) return false;
    if (text[at] != '"' || (at > 0 && !is_edge(at - 1))) continue;
    at = text.find('"', at + 1);
    if (at == std::string_view::npos || !is_edge(at + 1)) return false;
  }
  return true;
}

// Tabs matter where they protect names with spaces, or empty cells. Elsewhere they are blanks,
// which people mix freely.
bool tabs_are_blanks(const TableSample& by_tabs, const TableSample& by_blanks) {
  const auto has_spaced_name = [](const Row& row) {
    return row.size() > 1 && std::any_of(row.cells.begin(), row.cells.end(), [](auto cell) {
             return contains(cell, " ") && !is_dictionary(cell) && !is_all_numbers(cell);
           });
  };
  if (count_rows(by_tabs, has_spaced_name) > 0 || by_blanks.rows().empty()) return false;
  const std::size_t width = by_blanks.rows().back().size();
  const auto is_odd = [&](const Row& row) { return row.size() != width; };
  const std::size_t odd_first_rows = is_odd(by_blanks.rows().front()) ? 1 : 0;
  if (count_rows(by_blanks, is_odd) > odd_first_rows || by_tabs.rows().front()[0].empty()) {
    return false;
  }
  const auto is_numeric = [](const Row& row) { return is_number(row[0]) && is_number(row[1]); };
  return count_rows(by_tabs, is_odd) > odd_first_rows ||
         count_rows(by_tabs, is_numeric) == by_tabs.rows().size();
}

char choose_separator(const Text& text, std::string_view table) {
  const TableSample by_blanks(text, table, {kBlanks});
  // Where # starts every line, those lines have to speak for themselves.
  const bool hash_names = by_blanks.rows().empty();
  const char* const seen_end =
      by_blanks.is_whole_table() || hash_names ? table.end() : by_blanks.rows().back().line.end();
  const std::string_view seen = std::string_view(table.begin(), seen_end).substr(0, kSampleBytes);
  char best = kBlanks;
  std::size_t best_rows = 0;
  for (const char separator : {'\t', ';', ',', '|'}) {
    if (seen.find(separator) == std::string_view::npos || is_only_in_quotes(separator, seen))
      continue;
    const TableSample sample(text, table, {separator, hash_names});
    if (!sample.rows().empty() && find_endpoint_columns(sample.rows()[0].cells)) return separator;
    const std::size_t rows = count_rows(sample, [](const Row& row) { return row.size() >= 2; });
    if (rows <= best_rows || 2 * rows < sample.rows().size()) continue;
    if (separator == '\t' ? tabs_are_blanks(sample, by_blanks)
                          : is_only_in_data(separator, by_blanks)) {
      if (separator == '\t' && is_only_in_data(',', by_blanks)) return kBlanks;
      continue;
    }
    best = separator;
    best_rows = rows;
  }
  return best;
}

// A hashtag in the second column shows that one in the first starts no comment.
bool has_hash_names(const TableSample& sample) {
  const std::size_t width = usual_width(sample.rows());
  return count_rows(sample, [&](const Row& row) {
           return row.size() == width && row[1].size() > 1 && row[1][0] == '#' &&
                  !is_blank(row[1][1]) && row[1][1] != '#' && !contains(row.line, "\"#");
         }) > 0;
}

}  // namespace

TableSample::TableSample(const Text& text, std::string_view table, Dialect dialect)
    : dialect_(dialect), reader_(text, table, dialect) {
  try {
    for (Row row; rows_.size() < kSampleRows && !(whole_ = !reader_.next(row));) {
      rows_.push_back(row);
      if (std::string_view(rows_[0].line.begin(), row.line.end()).size() > kSampleBytes) break;
    }
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch)
    // The separator may be the wrong one. If not, reading the table reports the fault.
  }
  preamble_ =
      rows_.empty() ? table.substr(0, 0) : std::string_view(table.begin(), rows_[0].line.begin());
}

TableSample TableSample::of(const Text& text) {
  std::string_view table = text.view();
  const auto hint = take_separator_hint(table);
  const char separator = hint ? *hint : choose_separator(text, table);
  if (contains(table.substr(0, kSampleBytes), "#")) {
    TableSample with_hashes(text, table, {separator, /*hash_names=*/true});
    if (has_hash_names(with_hashes)) return with_hashes;
  }
  return {text, table, {separator}};
}

std::size_t usual_width(std::span<const Row> rows) {
  std::map<std::size_t, std::size_t> counts;
  std::size_t usual = 0;
  for (const Row& row : rows) ++counts[row.size()];
  for (const Row& row : rows) {
    if (counts[row.size()] > counts[usual]) usual = row.size();
  }
  return usual;
}

DecimalMark decimal_mark_of(std::span<const Row> rows, std::size_t column, char separator) {
  bool has_point = false;
  for (const Row& row : rows) {
    if (contains(row[column], ",") && parse_number(row[column])) return DecimalMark::kComma;
    has_point |= contains(row[column], ".");
  }
  return separator == ';' && !has_point ? DecimalMark::kComma : DecimalMark::kPoint;
}

}  // namespace flashover
