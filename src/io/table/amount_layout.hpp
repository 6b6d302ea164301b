// How a table of nodes and amounts is laid out. The graph's names settle what the text leaves open.
#pragma once

#include <string>
#include <vector>

#include "io/number.hpp"
#include "io/table/amount_columns.hpp"

namespace flashover {

struct AmountLayout {
  Dialect dialect;
  std::string_view body;         // From the first row below any title and header.
  std::string_view header_line;  // Or empty.
  std::size_t width = 0;
  AmountColumns columns;
  DecimalMark decimal_mark = DecimalMark::kPoint;

  // Rids a row that is too wide of a closing comment, of padding, and of the cuts in a name.
  void fit(Row& row, const NodeFinder& finder) const;
};

// Throws InputError for a table without rows, or one whose columns cannot be told apart.
AmountLayout find_amount_layout(const Text& text, const AmountSchema& schema,
                                const NodeFinder& finder, std::vector<std::string>& notes);

}  // namespace flashover
