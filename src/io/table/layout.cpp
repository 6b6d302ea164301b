#include "io/table/layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/table/columns.hpp"
#include "io/table/header.hpp"
#include "io/table/matrix.hpp"
#include "io/table/sample.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

using Rows = std::span<const Row>;

std::string_view from(const char* place, const Text& text) { return {place, text.view().end()}; }

std::string_view after(const Row& row, const Text& text) {
  std::string_view rest = from(row.line.end(), text);
  take_line(rest);
  return rest;
}

// KONECT opens with `% sym positive`, and SNAP with `# Undirected graph`.
void read_declarations(std::string_view preamble, TableLayout& layout) {
  while (!preamble.empty()) {
    const std::string comment = lower_case(trim(take_line(preamble)).substr(0, 100));
    std::string_view words = comment;
    words.remove_prefix(std::min(words.find_first_not_of("#% "), words.size()));
    const std::string_view kind = take_word(words);
    const std::string_view detail = take_word(words);
    if (comment.starts_with('%') && is_one_of(kind, {"sym", "asym", "bip"})) {
      layout.undirected = kind != "asym";
      layout.bipartite = kind == "bip";
      layout.weight_is_optional = true;
    } else if (kind == "undirected" && (detail.empty() || detail.starts_with("graph"))) {
      layout.undirected = true;
    }
  }
}

// The column names in the last comment above the table: `# FromNodeId ToNodeId`.
std::vector<std::string_view> commented_names(const TableSample& sample, std::size_t width,
                                              const ReadRequest& request) {
  std::string_view line = trim(sample.preamble());
  line.remove_prefix(line.rfind('\n') + 1);
  std::vector<std::string_view> names;
  while (!line.empty() && names.size() <= width) {
    line.remove_prefix(std::min(line.find_first_not_of("#% \t,;|"), line.size()));
    names.push_back(line.substr(0, line.find_first_of(" \t,;|")));
    line.remove_prefix(names.back().size());
  }
  const bool chosen = request.columns && find_column(names, request.columns->source);
  if (names.size() != width || !(chosen || find_endpoint_columns(names))) names.clear();
  return names;
}

std::optional<SizeLine> find_size_line(Rows rows, char separator, const ReadRequest& request) {
  if (request.header == false || rows.size() < 2 || numbers_its_columns(rows)) return std::nullopt;
  std::string_view words = rows[0][0];
  SizeLine size{rows[0].line, rows[0][0], rows[0][1], request.header.has_value()};
  if (rows[0].size() == 1) {  // Between blanks, above a table with another separator.
    size.first = take_word(words);
    size.second = trim(words);
    size.certain = true;
  }
  if (rows[0].size() > 2 || !parse_count(size.first) || !parse_count(size.second)) {
    return std::nullopt;
  }
  // In `1,2,` an empty cell may be a spreadsheet's padding, or an edge's missing weight.
  const bool padded =
      separator != kBlanks && std::count(size.line.begin(), size.line.end(), separator) > 1;
  const auto exceeds_size = [&](const Row& row) {
    return std::max(parse_count(row[0]), parse_count(row[1])) > parse_count(size.first);
  };
  if (!size.certain && padded && std::any_of(rows.begin() + 1, rows.end(), exceeds_size)) {
    return std::nullopt;
  }
  const std::size_t wider =
      std::count_if(rows.begin(), rows.end(), [](const Row& row) { return row.size() >= 3; });
  // With most rows, the others are faulty, and will be reported.
  size.certain |= 2 * wider > rows.size() - 1;
  if (!size.certain && (wider > 0 || (request.columns && !request.ignores_weights())))
    return std::nullopt;
  return size;
}

void note_header(Rows rows, std::size_t header, const ReadRequest& request) {
  const Row& row = rows[header];
  if (header > 0) request.note(counted(header, "title line") + " above the header skipped");
  if (request.header || find_endpoint_columns(row.cells)) return;
  request.note(fmt::format("line {} ({}) was taken for a header; --header no reads it as an edge",
                           request.text.line_of(row.line.data()), excerpt(trim(row.line))));
}

// Two words that never come again may be a header that no rule knows.
void note_doubtful_edge(Rows rows, const TableLayout& layout, const ReadRequest& request) {
  if (request.header || rows.size() < 2 || is_number(rows[0][layout.ends.source]) ||
      first_names_recur(rows, layout.ends)) {
    return;
  }
  request.note(fmt::format("line {} ({}) was read as an edge; --header yes skips it",
                           request.text.line_of(rows[0].line.data()), excerpt(trim(rows[0].line))));
}

// Above a table of names, `#ai,bob` may be an edge from a hashtag.
void note_doubtful_preamble(const TableSample& sample, const ReadRequest& request) {
  const Rows rows = sample.rows();
  // A comment's quotes need not pair up, as a row's must.
  if (is_number(rows[0][0]) || contains(sample.preamble(), "\"")) return;
  RowReader reader(request.text, sample.preamble(), {sample.dialect().separator, true});
  const std::size_t width = usual_width(rows);
  std::uint64_t count = 0;
  for (Row row; reader.next(row);) count += row.size() == width ? 1 : 0;
  if (count == 0) return;
  request.note(counted(count, "comment") +
               " above the edges skipped; quote a name that starts with # or %");
}

TableLayout layout_of_own_file(const ReadRequest& request) {
  TableLayout layout;
  layout.dialect = {'\t'};
  layout.body = request.text.view();
  std::string_view signature = take_line(layout.body).substr(kEdgeListSignature.size());
  std::vector<std::string_view> names;
  while (!trim(signature).empty() && names.size() < 3) names.push_back(take_word(signature));
  assign_columns(names, {}, request, layout);
  return layout;
}

}  // namespace

TableLayout find_layout(const ReadRequest& request) {
  const Text& text = request.text;
  if (text.view().starts_with(kEdgeListSignature)) return layout_of_own_file(request);
  const TableSample sample = TableSample::of(text);
  Rows rows = sample.rows();
  TableLayout layout;
  layout.dialect = sample.dialect();
  layout.body = from(sample.preamble().end(), text);
  if (rows.empty()) return layout;
  read_declarations(sample.preamble(), layout);

  std::vector<std::string_view> names;
  const bool konect = layout.weight_is_optional;  // Its sizes stand in a comment.
  if (!konect || request.header)
    layout.size_line = find_size_line(rows, layout.dialect.separator, request);
  const auto header = layout.size_line ? std::nullopt : find_header(rows, request);
  if (header) {
    note_header(rows, *header, request);
    names = rows[*header].cells;
    layout.header_line = rows[*header].line;
  }
  if (header || layout.size_line) {
    layout.body = after(rows[header.value_or(0)], text);
    rows = rows.subspan(header.value_or(0) + 1);
  }
  if (!header) names = commented_names(sample, usual_width(rows), request);
  refuse_matrix(names, rows, request);
  assign_columns(names, rows, request, layout);
  if (names.empty()) {
    note_doubtful_edge(rows, layout, request);
    note_doubtful_preamble(sample, request);
  }
  if (header && layout.dialect.separator != kBlanks && !rows.empty() &&
      !is_number(rows.back()[layout.ends.source])) {
    layout.dialect.hash_names = true;  // CSV has no comments to speak of, but it has hashtags.
  }
  return layout;
}

}  // namespace flashover
