// Rows of results, as aligned text for people or as CSV.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <variant>
#include <vector>

namespace flashover::cli {

struct Table {
  // Text comes from users' files, and is escaped. A double that is not a number is left blank.
  using Cell = std::variant<std::string, std::uint64_t, double>;
  static constexpr double kBlank = std::numeric_limits<double>::quiet_NaN();

  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;

  std::string text() const;
  std::string csv() const;
  std::string csv_rows() const;  // Without the header, for a file that is written in parts.
};

// A list of names, cut after one of them so that it does not push a row's figures off the screen.
std::string shortened(const std::string& list);

// With enough decimals to compare spreads, and no more.
std::string rounded(double number);

}  // namespace flashover::cli
