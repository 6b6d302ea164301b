// Adjacency lists: on each line a node, then those that it influences.
#include <algorithm>
#include <set>

#include "io/formats/formats.hpp"
#include "io/table/sample.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

// `a: b c` is as common as `a b c`.
std::string_view head_of(const Row& row) {
  return row[0].size() > 1 && row[0].ends_with(':') ? row[0].substr(0, row[0].size() - 1) : row[0];
}

// An edge list with a few broken lines must not pass, so the rows have to vary a good deal.
bool is_shaped_like_adjacency(const std::vector<Row>& rows) {
  std::set<std::string_view> heads;
  std::multiset<std::size_t> widths;
  for (const Row& row : rows) {
    const auto is_like_head = [&](std::string_view cell) {
      return is_integer(head_of(row)) ? is_integer(cell) : is_integer(cell) || !is_number(cell);
    };
    if (!heads.insert(row[0]).second ||
        !std::all_of(row.cells.begin() + 1, row.cells.end(), is_like_head)) {
      return false;
    }
    widths.insert(row.size());
  }
  if (std::all_of(heads.begin(), heads.end(), [](auto head) { return head.ends_with(':'); })) {
    return true;
  }
  return std::set(widths.begin(), widths.end()).size() >= 3 &&
         4 * widths.count(usual_width(rows)) <= 3 * rows.size();
}

// Most rows may hold one name, and then too few show the separator for a table's rules.
Dialect dialect_of_lists(const TableSample& sample) {
  Dialect dialect = sample.dialect();
  const auto is_split = [](const Row& row) { return row.size() > 1; };
  if (std::ranges::any_of(sample.rows(), is_split)) return dialect;
  for (const Row& row : sample.rows()) {
    const std::size_t place = row.line.find_first_of(",;");
    if (place != std::string_view::npos && !row.line.starts_with('"')) {
      dialect.separator = row.line[place];
      break;
    }
  }
  return dialect;
}

}  // namespace

bool looks_like_adjacency_list(const Text& text, bool named_so) {
  const TableSample sample = TableSample::of(text);
  const std::vector<Row>& rows = sample.rows();
  if (rows.empty() || find_endpoint_columns(rows[0].cells)) return false;
  if (contains(sample.preamble(), "\n# GMT ")) return true;  // As NetworkX writes them.
  const auto has_fraction = [](const Row& row) {
    return is_dictionary(row[2]) ||
           (is_number(row[2]) && !is_integer(without_zero_fraction(row[2])));
  };
  if (named_so) return std::none_of(rows.begin(), rows.end(), has_fraction);
  return sample.dialect().separator == kBlanks && is_shaped_like_adjacency(rows);
}

ParsedGraph read_adjacency_list(const ReadRequest& request) {
  const TableSample sample = TableSample::of(request.text);
  RowReader rows(request.text, {sample.preamble().end(), request.text.view().end()},
                 dialect_of_lists(sample));
  NameTable table(request.text.view().size());
  const auto key_of = [&](std::string_view name, const Row& row) {
    request.check_name(name, row.line.data());
    if (is_dictionary(name) || name.starts_with("{'")) {
      request.text.fail(row.line.data(), "an adjacency list with edge data; save an edge list");
    }
    return table.key_of(name);
  };
  ParsedGraph graph;
  Buffer<Edge> heads;
  for (Row row; rows.next(row); request.progress.advance(0)) {
    const NameKey head = key_of(head_of(row), row);
    heads.push_back({head, head});
    for (std::size_t i = 1; i < row.size(); ++i) {
      graph.list.edges.push_back({head, key_of(row[i], row)});
    }
  }
  graph.list.names = request.resolve(std::move(table), {graph.list.edges, heads});
  return graph;
}

}  // namespace flashover
