#include "io/table/matrix.hpp"

#include <algorithm>

#include "io/table/sample.hpp"

namespace flashover {
namespace {

using Rows = std::span<const Row>;

// Its rows have the names of its columns, and then numbers.
bool is_labelled_matrix(ColumnNames names, Rows rows) {
  if (names.size() == rows.size() + 1) names = names.subspan(1);
  if (names.size() != rows.size() || rows.size() < 2) return false;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto& cells = rows[i].cells;
    if (cells.size() != rows.size() + 1 || cells[0] != names[i] || is_number(cells[0]) ||
        !std::all_of(cells.begin() + 1, cells.end(), is_number)) {
      return false;
    }
  }
  return true;
}

}  // namespace

void refuse_matrix(ColumnNames names, Rows rows, const ReadRequest& request) {
  constexpr std::size_t kWiderThanEdges = 12;
  const std::size_t width = usual_width(rows);
  if (request.columns || width < 3 || find_endpoint_columns(names)) return;
  const std::size_t labels = width == rows.size() + 1 ? 1 : 0;
  bool square = width == rows.size() + labels && rows.size() >= 3;
  for (std::size_t i = 0; square && i < rows.size(); ++i) {
    square = parse_number(rows[i][i + labels]) == 0.0;
  }
  const bool wide = width > kWiderThanEdges &&
                    std::all_of(rows[0].cells.begin() + 1, rows[0].cells.end(), is_number);
  const bool labelled = names.empty() ? is_labelled_matrix(rows[0].cells, rows.subspan(1))
                                      : is_labelled_matrix(names, rows);
  if (!square && !wide && !labelled) return;
  request.text.file().fail(
      "this looks like a matrix, not a list of edges; save it as Matrix Market, or name the "
      "columns to read with --columns");
}

}  // namespace flashover
