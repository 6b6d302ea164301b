// Rows of results, as aligned text for people or as CSV.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace flashover::cli {

struct Table {
  // Text comes from users' files, and is escaped. A double that is not a number is left blank.
  using Cell = std::variant<std::string, std::uint64_t, double>;

  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;

  std::string text() const;
  std::string csv() const;
};

// With enough decimals to compare spreads, and no more.
std::string rounded(double number);

}  // namespace flashover::cli
