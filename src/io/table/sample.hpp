// The first rows of a table, split by the separator that suits them best.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "io/number.hpp"
#include "io/row_reader.hpp"

namespace flashover {

class TableSample {
 public:
  TableSample(const Text& text, std::string_view table, Dialect dialect);

  // Follows a `sep=` line, or else tries each separator.
  static TableSample of(const Text& text);

  // Rows point into their reader.
  TableSample(const TableSample&) = delete;
  // NOLINTNEXTLINE(performance-noexcept-move-constructor): moving the reader may allocate.
  TableSample(TableSample&&) = default;

  const std::vector<Row>& rows() const { return rows_; }
  Dialect dialect() const { return dialect_; }
  bool is_whole_table() const { return whole_; }

  // The comments and blank lines above the first row.
  std::string_view preamble() const { return preamble_; }

 private:
  Dialect dialect_;
  RowReader reader_;
  std::vector<Row> rows_;
  std::string_view preamble_;
  bool whole_ = false;
};

// The commonest number of cells; of two as common, the one seen first.
std::size_t usual_width(std::span<const Row> rows);

// A comma if a number in `column` shows it, or if semicolons separate and no number has a point.
DecimalMark decimal_mark_of(std::span<const Row> rows, std::size_t column, char separator);

}  // namespace flashover
