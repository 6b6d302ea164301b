#include "io/table/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/table/dictionary.hpp"
#include "io/table/header.hpp"
#include "io/table/sample.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

using Rows = std::span<const Row>;

template <class Test>
bool any_cell(Rows rows, std::size_t column, const Test& test) {
  return std::any_of(rows.begin(), rows.end(), [&](const Row& row) { return test(row[column]); });
}

bool column_holds(Rows rows, std::size_t column, std::string_view name) {
  return any_cell(rows, column, [&](std::string_view cell) { return cell == name; });
}

bool is_filled(std::string_view cell) { return !cell.empty(); }

bool counts_rows(Rows rows, std::size_t column) {
  const auto first = rows.empty() ? std::nullopt : parse_count(rows[0][column]);
  for (std::size_t i = 0; first && i < rows.size(); ++i) {
    if (parse_count(rows[i][column]) != *first + i) return false;
  }
  return first && *first <= 1;
}

// R writes the rows' numbers without a heading. They have gaps where rows were filtered out.
bool starts_with_row_numbers(Rows rows) {
  std::set<std::string_view> seen;
  const auto has_new_number = [&](const Row& row) {
    return parse_count(row[0]) && seen.insert(row[0]).second;
  };
  if (!std::ranges::all_of(rows, has_new_number)) return false;
  const std::string_view line = rows[0].line;
  const bool is_quoted = line.starts_with('"');
  if (is_quoted && counts_rows(rows, 0)) return true;
  const auto is_source = [&](std::string_view name) { return column_holds(rows, 1, name); };
  if (!any_cell(rows, 2, is_source)) return false;
  return (is_quoted && std::ranges::count(line, '"') == 2) || !any_cell(rows, 1, is_number);
}

// NetworkX writes names with blanks, such as (0, 1), between blanks and without quotes.
bool has_split_names(const Row& row) {
  const std::string_view line = trim(row.line);
  return !is_dictionary(row[2]) &&
         (line.ends_with(" {}") || (line.ends_with('}') && contains(line, " {'")));
}

class ColumnAssigner {
 public:
  ColumnAssigner(ColumnNames names, Rows rows, const ReadRequest& request, TableLayout& layout)
      : names_(names), rows_(rows), request_(request), layout_(layout) {}

  void assign() {
    if (request_.columns) {
      assign_chosen(*request_.columns);
    } else {
      assign_guessed();
    }
    find_type();
    if (layout_.weight) find_number_form(*layout_.weight);
    bound_width();
  }

 private:
  std::size_t chosen_column(std::string_view entry) const {
    if (const auto position = column_position(entry)) return *position;
    if (const auto column = find_column(names_, entry)) return *column;
    request_.text.file().fail(
        names_.empty()
            ? fmt::format("no header names a column {}; give its position from 1", excerpt(entry))
            : fmt::format("no column is named {}; the header has {}", excerpt(entry),
                          excerpt(fmt::format("{}", fmt::join(names_, ", ")))));
  }

  void assign_chosen(const ColumnChoice& choice) {
    layout_.ends = {chosen_column(choice.source), chosen_column(choice.target)};
    if (layout_.ends.source == layout_.ends.target) {
      throw UsageError("--columns names one column for both ends of an edge");
    }
    if (choice.weight.empty()) return;
    layout_.weight = any_cell(rows_, 2, is_dictionary) ? 2 : chosen_column(choice.weight);
  }

  void assign_guessed() {
    const auto named = find_endpoint_columns(names_);
    const std::size_t first = named ? 0 : first_node_column();
    layout_.ends = named.value_or(EndpointColumns{first, first + 1});
    if (!named) check_positional_ends();
    if (const auto weight = find_weight_column(names_); weight && !is_end(*weight)) {
      if (rows_.empty() || any_cell(rows_, *weight, is_filled)) layout_.weight = weight;
      if (column_key(names_[*weight]) != "weight") note_column(*weight, "was taken for the weight");
    } else if (!named || request_.needs_weights) {
      guess_weight(std::max(layout_.ends.source, layout_.ends.target) + 1);
    }
    if (!layout_.weight) note_unused_column();
  }

  // Passes over an index, and columns that hold nothing.
  std::size_t first_node_column() const {
    std::size_t first = 0;
    while (!rows_.empty() && !any_cell(rows_, first, is_filled)) ++first;
    if (names_.size() < first + 3) return first;
    const std::string key = column_key(names_[first]);
    const bool index = key.empty() || key.starts_with("unnamed") ||
                       (is_one_of(key, {"id", "index", "idx", "row", "no", "edge", "edgeid"}) &&
                        counts_rows(rows_, first) && find_weight_column(names_) != first + 2);
    if (index) note_column(first, "was taken for an index");
    return index ? first + 1 : first;
  }

  void check_positional_ends() const {
    const std::size_t source = layout_.ends.source;
    const std::size_t target = layout_.ends.target;
    if (target < names_.size()) {
      if (is_one_of(column_key(names_[target]), {"weight", "type"})) {
        request_.text.file().fail(
            "the header names no pair of node columns; pick them with --columns");
      }
      request_.note(fmt::format("{} was taken to influence {}; --reverse or --columns changes that",
                                excerpt(names_[source]), excerpt(names_[target])));
    }
    // In `alice knows bob`, the third column holds the first one's names and the second does not.
    const auto shares_names = [&](std::size_t column) {
      return any_cell(rows_, column, [&](std::string_view name) {
        return !name.empty() && !is_number(name) && column_holds(rows_, source, name);
      });
    };
    if (shares_names(target + 1) && !shares_names(target)) {
      request_.text.file().fail(
          fmt::format("the nodes seem to be in columns {0} and {1}; confirm with --columns {0},{1}",
                      source + 1, target + 2));
    }
    if (any_cell(rows_, target, is_dictionary)) {
      request_.text.file().fail("multi-line adjacency lists are not read; save an edge list");
    }
    const auto split = std::ranges::find_if(rows_, has_split_names);
    if (names_.empty() && split != rows_.end()) {
      request_.text.fail(split->line.data(),
                         "the names seem to hold blanks; save the edges with tabs between them, or "
                         "give --columns");
    }
  }

  void guess_weight(std::size_t column) {
    if (column < names_.size() && is_never_a_weight(names_[column])) return;
    if (any_cell(rows_, column, is_dictionary)) {
      layout_.weight = column;
    } else if (any_cell(rows_, column, is_number) ||
               (rows_.size() == 1 && names_.empty() && !rows_[0][column].empty())) {
      layout_.weight = column;
      layout_.weight_is_guessed = !request_.needs_weights;
      if (column < names_.size()) note_column(column, "was taken for the weight");
    }
  }

  void note_unused_column() const {
    for (std::size_t column = 0; column < std::min<std::size_t>(usual_width(rows_), 64); ++column) {
      const bool could_weigh = column < names_.size() ? any_cell(rows_, column, is_number) &&
                                                            !is_never_a_weight(names_[column]) &&
                                                            !counts_rows(rows_, column)
                                                      : any_cell(rows_, column, is_filled);
      if (is_end(column) || !could_weigh) continue;
      return note_column(column, "is not used; --columns S,T,W names a weight column");
    }
  }

  void find_type() {
    const auto is_direction = [](std::string_view cell) {
      return is_one_of(column_key(cell), {"directed", "undirected", "mutual"});
    };
    for (std::size_t column = 0; column < names_.size() && !layout_.type; ++column) {
      if (is_one_of(column_key(names_[column]), {"type", "edgetype", "direction"}) &&
          !is_end(column) && any_cell(rows_, column, is_direction)) {
        layout_.type = column;
      }
    }
  }

  void find_number_form(std::size_t column) {
    if (any_cell(rows_, column, is_dictionary)) {
      std::vector<std::string_view> keys;
      for (const Row& row : rows_) add_dictionary_keys(row[column], keys);
      const auto key = request_.choose_weight(keys);
      layout_.dictionary_key = key ? keys[*key] : "weight";
      return;
    }
    layout_.decimal_mark = decimal_mark_of(rows_, column, layout_.dialect.separator);
    if (layout_.decimal_mark == DecimalMark::kComma &&
        any_cell(rows_, column, [](auto cell) { return contains(cell, ","); })) {
      request_.note("the commas in weights were read as decimal commas");
    }
  }

  // A row with more or fewer cells than the others has a stray separator or lost a cell.
  void bound_width() {
    layout_.fewest_cells = std::max(layout_.ends.source, layout_.ends.target) + 1;
    const bool blanks = layout_.dialect.separator == kBlanks;
    const bool headed = !layout_.header_line.empty() && names_.size() >= 2;
    if (layout_.weight_is_optional || (request_.columns && (blanks || !headed))) return;
    const std::size_t usual = rows_.empty() ? names_.size() : usual_width(rows_);
    // Under too few headings, there is no telling which column lacks one.
    const bool strict = headed && !request_.columns && !request_.header &&
                        !layout_.header_line.ends_with(layout_.dialect.separator);
    layout_.most_cells = std::max({layout_.fewest_cells, names_.size(), strict ? 0 : usual,
                                   layout_.weight && !strict ? *layout_.weight + 1 : 0});
    if (blanks && layout_.dictionary_key.empty()) {
      layout_.fewest_cells = std::clamp(usual, layout_.fewest_cells, layout_.most_cells);
    }
    if (layout_.weight_is_guessed && usual <= *layout_.weight && *layout_.weight >= names_.size()) {
      layout_.weight.reset();  // The few rows that have one are the faulty ones.
      layout_.weight_is_guessed = false;
      layout_.most_cells = std::max(layout_.fewest_cells, names_.size());
    }
  }

  bool is_end(std::size_t column) const {
    return column == layout_.ends.source || column == layout_.ends.target;
  }

  void note_column(std::size_t column, std::string_view guess) const {
    const bool named = column < names_.size() && !names_[column].empty();
    request_.note(fmt::format("column {} {}",
                              named ? excerpt(names_[column]) : std::to_string(column + 1), guess));
  }

  ColumnNames names_;
  Rows rows_;
  const ReadRequest& request_;
  TableLayout& layout_;
};

}  // namespace

void assign_columns(std::vector<std::string_view> names, Rows rows, const ReadRequest& request,
                    TableLayout& layout) {
  if (!names.empty() && usual_width(rows) == names.size() + 1) {
    const bool by_position = request.columns && column_position(request.columns->source);
    if (starts_with_row_numbers(rows)) {
      names.insert(names.begin(), "");
      if (!by_position) {
        request.note("column 1 was taken for row numbers; --columns 1,2 reads it as nodes");
      }
    } else if (request.header || (request.columns && !by_position)) {
      request.note("the header is one name short; if the first column lacks it, try --columns 2,3");
    }
  }
  ColumnAssigner(names, rows, request, layout).assign();
}

}  // namespace flashover
