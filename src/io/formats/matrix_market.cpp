// Matrix Market: entry (i, j) of a square matrix is an edge from node i to node j.
#include <fmt/format.h>

#include <algorithm>

#include "io/formats/formats.hpp"
#include "io/table/body.hpp"
#include "io/table/sample.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

bool is_size_row(const Row& row, std::size_t width) {
  return row.size() == width && std::all_of(row.cells.begin(), row.cells.end(), parse_count);
}

// Network Repository has files whose size line is the last comment.
std::optional<Row> commented_size(const Text& text, const Row& first) {
  if (is_size_row(first, 3) && first[0] == first[1]) return std::nullopt;
  std::string_view line = trim({text.view().begin(), first.line.begin()});
  line.remove_prefix(line.rfind('\n') + 1);
  line.remove_prefix(std::min(line.find_first_not_of('%'), line.size()));
  Row size{line, {}};
  while (!line.empty() && size.size() <= 3) size.cells.push_back(take_word(line));
  return is_size_row(size, 3) ? std::optional(size) : std::nullopt;
}

ParsedGraph read_coordinates(std::string_view entries, NodeId nodes, const Row& size,
                             const ReadRequest& request) {
  TableLayout layout;
  layout.body = entries;
  layout.numbered_nodes = nodes;
  if (!request.ignores_weights()) {
    // The entries know better than the banner, which collections often copy from another file.
    const bool valued = usual_width(TableSample(request.text, entries, {}).rows()) > 2;
    layout.fewest_cells = layout.most_cells = valued ? 3 : 2;
    if (valued) layout.weight = 2;
  }
  ParsedGraph graph = read_body(layout, request).graph;
  const std::uint64_t found = graph.list.edges.size();
  const std::uint64_t declared = parse_count(size[2]).value_or(0);
  const std::string counts = fmt::format("the size line declares {}, but the file holds {}",
                                         counted(declared, "edge"), fmt::group_digits(found));
  if (found < declared) request.text.fail(size.line.data(), counts + ": it may be cut short");
  if (found > declared) request.note(counts);
  return graph;
}

// Column by column; of a symmetric matrix, only the lower triangle.
ParsedGraph read_array(RowReader& rows, NodeId nodes, bool symmetric, const ReadRequest& request) {
  ParsedGraph graph;
  Edge at{0, 0};
  for (Row row; rows.next(row);) {
    for (const std::string_view cell : row.cells) {
      if (at.target == nodes) request.text.fail(row.line.data(), "more entries than declared");
      graph.add_entry(at, cell, row.line.data(), request);
      if (++at.source == nodes) at = {symmetric ? at.target + 1 : 0, at.target + 1};
    }
  }
  if (at.target < nodes)
    request.text.file().fail("fewer entries than declared: it may be cut short");
  return graph;
}

}  // namespace

std::string matrix_market_banner(std::string_view text) {
  while (!text.empty()) {
    std::string_view line = trim(take_line(text));
    if (!line.empty() && line[0] != '%' && line[0] != '#') break;
    line.remove_prefix(std::min(line.find_first_not_of("% "), line.size()));
    std::string banner = lower_case(line.substr(0, 200));
    if (banner.starts_with("matrixmarket")) return banner;
  }
  return {};
}

bool looks_like_bare_matrix(const Text& text, bool named_so) {
  RowReader reader(text, text.view(), {});
  Row size;
  if (!is_digit(trim(text.view()).front()) && !trim(text.view()).starts_with('%')) return false;
  if (!reader.next(size) || !is_size_row(size, 3)) return false;
  const TableSample entries(text, reader.rest(), {});
  const bool pattern = usual_width(entries.rows()) == 2;
  if (size[0] != size[1]) return named_so && pattern;
  const auto is_inside = [&](const Row& row) {
    const std::uint64_t i = parse_count(row[0]).value_or(0);
    const std::uint64_t j = parse_count(row[1]).value_or(0);
    return std::min(i, j) >= 1 && std::max(i, j) <= parse_count(size[0]);
  };
  if (named_so) return true;
  if (entries.rows().empty() ||
      !std::all_of(entries.rows().begin(), entries.rows().end(), is_inside)) {
    return false;
  }
  const std::uint64_t lines =
      entries.is_whole_table() ? entries.rows().size() : count_line_feeds(trim(reader.rest())) + 1;
  return pattern || lines == parse_count(size[2]);
}

ParsedGraph read_matrix_market(const ReadRequest& request) {
  const Text& text = request.text;
  const std::string banner = matrix_market_banner(text.view());
  const bool dense = contains(banner, "array");
  const bool symmetric = contains(banner, "symmetric") || contains(banner, "hermitian");
  if ((contains(banner, "skew") || contains(banner, "complex")) &&
      (dense || !request.ignores_weights())) {
    text.file().fail(
        "the matrix has negative or complex entries, which are no weights; in coordinate form, "
        "--columns 1,2 ignores them");
  }
  RowReader rows(text, text.view(), {});
  Row size;
  if (!rows.next(size)) text.file().fail("the matrix has no size line");
  if (const auto commented = commented_size(text, size)) {
    rows.rest() = {size.line.begin(), text.view().end()};
    size = *commented;
  }
  if (!is_size_row(size, dense ? 2 : 3)) {
    text.fail(size.line.data(), "expected the size of the matrix, found " + excerpt(size.line));
  }
  if (parse_count(size[0]) != parse_count(size[1])) {
    text.fail(size.line.data(),
              "the matrix is not square, so its rows and columns are not the same nodes");
  }
  const NodeId nodes = request.checked_node_count(*parse_count(size[0]), size.line.data());
  ParsedGraph graph = dense ? read_array(rows, nodes, symmetric, request)
                            : read_coordinates(rows.rest(), nodes, size, request);
  if (banner.empty()) request.note("without a banner, the matrix is not known to be symmetric");
  graph.list.names = NodeNames::numbered(nodes, 1);
  graph.list.undirected = symmetric;
  return graph;
}

}  // namespace flashover
