#include "table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "text/escape.hpp"

namespace flashover::cli {
namespace {

using Line = std::vector<std::string>;

struct CellStyle {
  std::string (*escape)(std::string_view);
  std::string (*spell)(double);

  std::string operator()(const std::string& text) const { return escape(text); }
  std::string operator()(std::uint64_t count) const { return std::to_string(count); }
  std::string operator()(double number) const { return std::isnan(number) ? "" : spell(number); }
};

std::vector<Line> lines_of(const Table& table, const CellStyle& style) {
  std::vector<Line> lines;
  for (const auto& row : table.rows) {
    Line& line = lines.emplace_back();
    for (const Table::Cell& cell : row) line.push_back(std::visit(style, cell));
  }
  return lines;
}

std::size_t character_count(std::string_view utf8) {
  return std::ranges::count_if(utf8, [](char byte) { return (byte & 0xc0) != 0x80; });
}

}  // namespace

std::string shortened(const std::string& list) {
  constexpr std::size_t kLongest = 40;
  const std::size_t cut = list.rfind(',', kLongest);
  if (list.size() <= kLongest || cut == std::string::npos) return list;
  return list.substr(0, cut) + ",...";
}

std::string rounded(double number) {
  return number != 0 && std::abs(number) < 0.001 ? fmt::format("{:.2g}", number)
                                                 : fmt::format("{:.3f}", number);
}

std::string Table::text() const {
  std::vector<Line> lines = lines_of(*this, {printable, rounded});
  std::ranges::transform(columns, std::back_inserter(*lines.emplace(lines.begin())), printable);
  std::vector<std::size_t> widths(columns.size());
  for (const Line& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      widths[i] = std::max(widths[i], character_count(line[i]));
    }
  }
  std::string text;
  for (const Line& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      const bool is_text = !rows.empty() && std::holds_alternative<std::string>(rows.front()[i]);
      text += fmt::format(fmt::runtime(is_text ? "{:<{}}  " : "{:>{}}  "), line[i], widths[i]);
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string Table::csv() const {
  return fmt::format("{}\n{}", fmt::join(columns, ","), csv_rows());
}

std::string Table::csv_rows() const {
  const auto in_full = [](double number) { return fmt::format("{}", number); };
  std::string text;
  for (const Line& line : lines_of(*this, {csv_field, in_full})) {
    text += fmt::format("{}\n", fmt::join(line, ","));
  }
  return text;
}

}  // namespace flashover::cli
