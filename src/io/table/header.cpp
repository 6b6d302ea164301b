#include "io/table/header.hpp"

#include <algorithm>

#include "io/table/sample.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

using Rows = std::span<const Row>;

constexpr std::size_t kMostTitleRows = 10;

// Whether the first row has a word in `column`, and nearly all the others a number.
bool heads_numbers(Rows rows, std::size_t column) {
  const std::string_view top = rows[0][column];
  if (top.empty() || is_number(top) || rows.size() < 2) return false;
  const std::size_t numbers = std::count_if(rows.begin() + 1, rows.end(),
                                            [&](const Row& row) { return is_number(row[column]); });
  return 20 * numbers >= 19 * (rows.size() - 1);
}

template <class Test>
bool any_later_name(Rows rows, EndpointColumns columns, const Test& test) {
  return std::any_of(rows.begin() + 1, rows.end(), [&](const Row& row) {
    // Files that were joined repeat their header, though not at once.
    if (&row != &rows[1] && row.cells == rows[0].cells) return false;
    return test(row[columns.source]) || test(row[columns.target]);
  });
}

// "protein" for protein1 and for "Protein B"; nothing for a name without such an ending.
std::string numbered_stem(std::string_view name) {
  const std::string key = column_key(name);
  const bool lettered = name.size() > 2 && contains("abAB", name.substr(name.size() - 1)) &&
                        (contains(" _.", name.substr(name.size() - 2, 1)) || name.back() < 'a');
  if (key.empty() || (!lettered && !is_digit(key.back()))) return {};
  return key.substr(0, lettered ? key.size() - 1 : key.find_last_not_of("0123456789") + 1);
}

// For names such as user_id and friend_id, or Gene1 and Gene2, that no later name resembles.
bool sounds_like_header(Rows rows, EndpointColumns columns) {
  const std::string_view source = rows[0][columns.source];
  const std::string_view target = rows[0][columns.target];
  if (source.size() == 1 &&
      is_one_of(lower_case(source) + lower_case(target), {"uv", "ij", "st"})) {
    const auto is_letter = [](std::string_view name) {
      return name.size() == 1 && !is_digit(name[0]);
    };
    return rows.size() > 1 && !any_later_name(rows, columns, is_letter);
  }
  const std::string stem = numbered_stem(source);
  const bool paired = !stem.empty() && stem == numbered_stem(target) &&
                      contains("12 01 ab", lower_case(std::string{source.back(), target.back()}));
  if (!paired && !(names_a_role(source) && names_a_role(target))) return false;
  return rows.size() > 1 && !any_later_name(rows, columns, [&](std::string_view name) {
           return names_a_role(name) || (paired && !numbered_stem(name).empty());
         });
}

bool stands_for_no_value(std::string_view cell) {
  return cell.starts_with('#') || std::any_of(cell.begin(), cell.end(), is_digit) ||
         is_one_of(column_key(cell), {"", "na", "null", "none"});
}

// A nameless index, then columns that have names or are numbered from 0.
bool heads_data_frame(Rows rows) {
  const Row& top = rows[0];
  if (!top[0].empty() || top.size() < 3 || rows.size() < 2 || rows[1][0].empty()) return false;
  for (std::size_t column = 1; column < top.size(); ++column) {
    if (is_number(top[column]) && parse_count(top[column]) != column - 1) return false;
  }
  return true;
}

// For a first row whose names mean nothing by themselves.
bool differs_like_header(Rows rows, EndpointColumns columns) {
  const Row& top = rows[0];
  if (heads_data_frame(rows) || numbers_its_columns(rows)) return true;
  if (is_number(top[columns.source]) || is_number(top[columns.target])) return false;
  const auto weight = find_weight_column(top.cells);
  if (weight && heads_numbers(rows, *weight) &&
      (column_key(top[*weight]) == "weight" ||
       (*weight != columns.source && *weight != columns.target))) {
    return true;
  }
  if (first_names_recur(rows, columns)) return false;
  constexpr std::size_t kConvincingRows = 10;
  const int numeric_ends = static_cast<int>(heads_numbers(rows, columns.source)) +
                           static_cast<int>(heads_numbers(rows, columns.target));
  if (numeric_ends >= (rows.size() > kConvincingRows ? 1 : 2)) return true;
  for (std::size_t column = 0; column < top.size(); ++column) {
    if (column != columns.source && column != columns.target && heads_numbers(rows, column) &&
        !stands_for_no_value(top[column])) {
      return true;
    }
  }
  return sounds_like_header(rows, columns);
}

[[noreturn]] void refuse_as_ambiguous(const Row& row, const ReadRequest& request) {
  request.text.fail(row.line.data(), excerpt(trim(row.line)) +
                                         " could be a header or an edge; say which with --header "
                                         "yes or --header no");
}

// For a first row that holds a pair such as source and target, which could still be two nodes.
void confirm_named_header(Rows rows, EndpointColumns columns, const ReadRequest& request) {
  const Row& top = rows[0];
  const bool corroborated = find_weight_column(top.cells) || find_column(top.cells, "type");
  if (request.header || corroborated) return;
  const auto uses_its_names = [&](const Row& row) {
    const auto is_its_name = [&](std::string_view name) {
      return name == top[columns.source] || name == top[columns.target];
    };
    return row.cells != top.cells &&
           (is_its_name(row[columns.source]) || is_its_name(row[columns.target]));
  };
  if (std::any_of(rows.begin(), rows.end(), uses_its_names)) refuse_as_ambiguous(top, request);
}

// Whether the rows above `at` cannot be edges like those below it. With `by_kind`, a word where
// the edges have a number is enough.
bool only_titles_above(Rows rows, std::size_t at, bool by_kind) {
  const Rows edges = rows.subspan(at + 1);
  const auto is_title = [&](const Row& row) {
    if (is_number(row[0]) && is_number(row[1])) return false;
    if (edges.empty() || row.size() != usual_width(edges) || row[0].empty() || row[1].empty())
      return true;
    return by_kind && (is_number(edges.back()[0]) != is_number(row[0]) ||
                       is_number(edges.back().cells.back()) != is_number(row.cells.back()));
  };
  const bool set_apart =
      at > 0 && count_line_feeds({rows[at - 1].line.end(), rows[at].line.begin()}) > 1;
  return (by_kind && set_apart) || std::all_of(rows.begin(), rows.begin() + at, is_title);
}

std::optional<EndpointColumns> named_endpoints(const Row& row, const ReadRequest& request) {
  if (request.columns && !column_position(request.columns->source)) {
    const auto source = find_column(row.cells, request.columns->source);
    const auto target = find_column(row.cells, request.columns->target);
    if (source) return EndpointColumns{*source, target.value_or(*source)};
  }
  return find_endpoint_columns(row.cells);
}

std::optional<std::size_t> find_named_header(Rows rows, const ReadRequest& request) {
  for (std::size_t at = 0; at < std::min(rows.size(), kMostTitleRows + 1); ++at) {
    const auto columns = named_endpoints(rows[at], request);
    if (!columns) continue;
    if (!request.header && !only_titles_above(rows, at, /*by_kind=*/true)) {
      if (first_names_recur(rows.subspan(at), *columns)) break;
      refuse_as_ambiguous(rows[at], request);
    }
    confirm_named_header(rows.subspan(at), *columns, request);
    return at;
  }
  return std::nullopt;
}

std::optional<std::size_t> find_unlike_header(Rows rows, const ReadRequest& request) {
  EndpointColumns columns;
  if (request.columns) {
    columns = {column_position(request.columns->source).value_or(0),
               column_position(request.columns->target).value_or(1)};
  }
  const std::size_t width = usual_width(rows.subspan(rows.size() / 2));
  const std::size_t searched = std::min(rows.size(), kMostTitleRows + 1);
  // A row of the table's width is the likelier header. Failing that, the first may have a heading
  // less, as R writes it, or more, for columns that are mostly empty.
  for (std::size_t at = 0; at < searched && only_titles_above(rows, at, /*by_kind=*/false); ++at) {
    if (rows[at].size() == width && differs_like_header(rows.subspan(at), columns)) return at;
  }
  const bool uneven = rows[0].size() >= 2 && rows[0].size() + 1 >= width && rows[0].size() != width;
  return uneven && differs_like_header(rows, columns) ? std::optional<std::size_t>(0)
                                                      : std::nullopt;
}

}  // namespace

std::optional<std::size_t> find_header(Rows rows, const ReadRequest& request) {
  if (request.header == false) return std::nullopt;
  if (const auto header = find_named_header(rows, request)) return header;
  if (const auto header = find_unlike_header(rows, request)) return header;
  return request.header ? std::optional<std::size_t>(0) : std::nullopt;
}

bool numbers_its_columns(Rows rows) {
  const Row& top = rows[0];
  if (rows.size() < 2 || top.size() < 2 || top.line.starts_with("0 ")) return false;
  for (std::size_t column = 0; column < top.size(); ++column) {
    if (top[column] != std::to_string(column)) return false;
  }
  const auto has_fraction = [](const Row& row) {
    const double weight = parse_number(row[2]).value_or(0);
    return weight > 0 && weight < 1;
  };
  return !any_later_name(rows, {}, [](std::string_view name) { return is_number(name); }) ||
         (top.size() > 2 && std::ranges::all_of(rows.subspan(1), has_fraction));
}

bool first_names_recur(Rows rows, EndpointColumns columns) {
  return any_later_name(rows, columns, [&](std::string_view name) {
    return name == rows[0][columns.source] || name == rows[0][columns.target];
  });
}

std::optional<std::size_t> column_position(std::string_view entry) {
  const auto position = plain_number(entry);
  return position && *position > 0 ? std::optional<std::size_t>(*position - 1) : std::nullopt;
}

}  // namespace flashover
