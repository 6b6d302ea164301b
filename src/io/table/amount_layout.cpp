#include "io/table/amount_layout.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/table/sample.hpp"
#include "text/escape.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

constexpr std::size_t kMostTitleRows = 10;

// Makes one cell of `count` from `first` on, if together they are a name with blanks in it.
bool join_name(Row& row, std::size_t first, std::size_t count, const NodeFinder& finder) {
  if (contains(row.line, "\"")) return false;  // Such cells need not lie within the line.
  const std::string_view name(row[first].begin(), row[first + count - 1].end());
  if (!finder.find(name)) return false;
  row.cells[first] = name;
  row.cells.erase(row.cells.begin() + first + 1, row.cells.begin() + first + count);
  return true;
}

// Also what stands in for a number, or fails to be one: NA, $5.
bool is_like_number(std::string_view cell) {
  const bool starts_with_digit = std::ranges::any_of(cell.substr(0, 1), is_digit);
  return is_number(cell) || starts_with_digit ||
         (std::ranges::any_of(cell, is_digit) && !std::isalpha(cell[0] & 0xFF)) ||
         is_one_of(lower_case(cell), {"na", "n/a", "#n/a", "null", "none", "-", "?"});
}

class LayoutFinder {
 public:
  LayoutFinder(const Text& text, const AmountSchema& schema, const NodeFinder& finder,
               std::vector<std::string>& notes)
      : text_(text), schema_(schema), finder_(finder), notes_(notes) {}

  AmountLayout find() {
    choose_dialect();
    const TableSample sample(text_, table_, layout_.dialect);
    const std::span<const Row> rows = sample.rows();
    const std::size_t first = count_heading_rows(rows);
    if (first == rows.size()) refuse_as_empty(rows.empty() ? table_.begin() : rows[0].line.begin());
    rows_.assign(rows.begin() + first, rows.end());
    layout_.body = {rows_[0].line.begin(), table_.end()};

    const TableSample comment(text_, last_comment(sample.preamble()), layout_.dialect);
    const bool has_header = first > 0 && use_header(rows[first - 1]);
    const bool in_comment = first == 0 && !comment.rows().empty() &&
                            names_both(comment.rows()[0]) && use_header(comment.rows()[0]);
    if (!has_header && !in_comment) go_by_position();
    for (const Row& title : rows.first(first - (has_header ? 1 : 0))) {
      note(fmt::format("{} was skipped as a title", excerpt(trim(title.line))));
    }
    for (Row& row : rows_) layout_.fit(row, finder_);
    const std::size_t column = layout_.columns.amount;
    layout_.decimal_mark = decimal_mark_of(rows_, column, layout_.dialect.separator);
    if (std::ranges::any_of(rows_, [&](const Row& row) { return contains(row[column], ","); })) {
      note("the commas in numbers were read as decimal commas");
    }
    return layout_;
  }

 private:
  void note(std::string_view guess) {
    notes_.push_back(printable(fmt::format("{}: {}", text_.file().name, guess)));
  }

  bool by_blanks() const { return layout_.dialect.separator == kBlanks; }

  bool has_node(const Row& row) const {
    return std::ranges::any_of(row.cells, [&](auto cell) { return !!finder_.find(cell); });
  }

  // 0 to 3, by whether the row has a node, and a number besides.
  int likeness_to_data(Row row) const {
    const std::size_t node = schema_.width() - 2;
    if (by_blanks() && row.size() > schema_.width()) {
      join_name(row, node, row.size() - schema_.width() + 1, finder_);
    }
    const auto numbers = std::ranges::count_if(row.cells, is_number);
    for (const std::string_view cell : row.cells) {
      if (numbers > (is_number(cell) ? 1 : 0) && finder_.find(cell)) return 3;
    }
    return has_node(row) + (row.size() > 1 && is_number(row.cells.back()));
  }

  void choose_dialect() {
    Dialect& dialect = layout_.dialect;
    dialect.hash_names = finder_.has_name_starting_with('#') || finder_.has_name_starting_with('%');
    if (const auto hint = take_separator_hint(table_)) {
      dialect.separator = *hint;
      return;
    }
    std::pair<int, char> best = {-1, ','};
    for (const char separator : {'\t', ';', ',', '|', kBlanks}) {
      if (table_.find(separator) == std::string_view::npos) continue;
      dialect.separator = separator;
      const TableSample sample(text_, table_, dialect);
      int score = 0;
      for (const Row& row : sample.rows()) score += likeness_to_data(row);
      if (score > best.first) best = {score, separator};
    }
    dialect.separator = best.second;
  }

  static bool names_both(const Row& row) {
    return std::ranges::any_of(row.cells, names_nodes) &&
           std::ranges::any_of(row.cells, names_amounts);
  }

  // Words only; and where one of them is a node, also a word for the amount.
  bool may_be_heading(const Row& row) const {
    if (row.size() == 2 && row[0].empty() && row[1] == "0") return true;  // A series from pandas.
    if (std::ranges::any_of(row.cells, is_like_number)) return false;
    if (by_blanks() && finder_.find(trim(row.line))) return false;
    return !has_node(row) || std::ranges::any_of(row.cells, names_amounts);
  }

  // A title may hold numbers only above a header that is beyond doubt.
  std::size_t count_heading_rows(std::span<const Row> rows) const {
    std::size_t count = 0;
    bool has_header = false;
    for (std::size_t i = 0; i < std::min(rows.size(), kMostTitleRows + 1); ++i) {
      const Row& row = rows[i];
      const bool is_heading = may_be_heading(row);
      if (is_heading && ((count == i && !has_header) || names_both(row))) {
        count = i + 1;
        has_header = names_both(row) || (!by_blanks() && row.size() >= schema_.width() &&
                                         std::ranges::any_of(row.cells, names_nodes));
      } else if (const bool is_sentence = by_blanks() && i == 0 && row.size() > schema_.width();
                 has_header || (likeness_to_data(row) == 3 && !is_sentence)) {
        break;
      }
    }
    return count;
  }

  [[noreturn]] void refuse_as_empty(const char* start) const {
    // The sample ends silently at a line that cannot be split.
    RowReader reader(text_, {start, table_.end()}, layout_.dialect);
    for (Row row; reader.next(row);) continue;
    text_.file().fail(
        fmt::format("the file has no line that gives a node of the graph a {}", schema_.amount));
  }

  // Without its mark, as in "# node,value".
  static std::string_view last_comment(std::string_view preamble) {
    preamble = trim(preamble);
    preamble.remove_prefix(preamble.rfind('\n') + 1);
    return preamble.substr(std::min(preamble.find_first_not_of("#%"), preamble.size()));
  }

  bool rows_are_numbered() const {
    const std::uint64_t start = parse_count(rows_[0][0]).value_or(2);
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (start > 1 || parse_count(rows_[i][0]) != start + i) return false;
    }
    return std::ranges::count_if(rows_[0].cells, is_number) > 1;  // Or these are the amounts.
  }

  // Returns false for what can only be a title.
  bool use_header(Row header) {
    const std::size_t width = usual_width(rows_);
    if (header.size() < schema_.width() || (by_blanks() && header.size() > width)) return false;
    // R and pandas leave the row numbers without a name. Among commas, 1,0,5 may be 1 and 0.5.
    if (width == header.size() + 1 && layout_.dialect.separator != ',' && rows_are_numbered()) {
      header.cells.insert(header.cells.begin(), "index");
    }
    layout_.header_line = trim(header.line);
    layout_.width = header.size();
    // Until the columns are known, a name with blanks is taken to come just before the amount.
    layout_.columns.node = header.size() - 2;
    std::vector<Row> fitted = rows_;
    for (Row& row : fitted) layout_.fit(row, finder_);
    const auto columns = choose_amount_columns(header, fitted, schema_, finder_);
    if (!columns) {
      text_.fail(header.line.begin(),
                 fmt::format("the header {} leaves open which columns to read; name them {}",
                             excerpt(layout_.header_line), schema_.plain_header()));
    }
    layout_.columns = *columns;
    if (header.size() > schema_.width() || !names_both(header)) {
      note(fmt::format("by the header, column {} holds the node and column {} its {}",
                       excerpt(header[columns->node]), excerpt(header[columns->amount]),
                       schema_.amount));
    }
    return true;
  }

  void go_by_position() {
    // Were the first name a number too, this could be an edge list, or a decimal comma.
    const bool indexed = usual_width(rows_) == schema_.width() + 1 && rows_are_numbered() &&
                         !is_number(rows_[0][1]) && !finder_.find(rows_[0][0]);
    if (indexed) note("the first column only numbers the rows, and was skipped");
    layout_.width = schema_.width() + (indexed ? 1 : 0);
    layout_.columns = {indexed ? 1U : 0U, layout_.width - 2, layout_.width - 1};
  }

  const Text& text_;
  const AmountSchema& schema_;
  const NodeFinder& finder_;
  std::vector<std::string>& notes_;
  std::string_view table_ = text_.view();
  std::vector<Row> rows_;
  AmountLayout layout_;
};

}  // namespace

void AmountLayout::fit(Row& row, const NodeFinder& finder) const {
  if (row.size() > width && row[width].starts_with('#')) row.cells.resize(width);
  if (row.size() <= width) return;
  if (header_line.empty() || dialect.separator == '\t') std::erase(row.cells, "");
  if (dialect.separator == kBlanks && row.size() > width) {
    join_name(row, columns.node, row.size() - width + 1, finder);
  }
}

AmountLayout find_amount_layout(const Text& text, const AmountSchema& schema,
                                const NodeFinder& finder, std::vector<std::string>& notes) {
  return LayoutFinder(text, schema, finder, notes).find();
}

}  // namespace flashover
