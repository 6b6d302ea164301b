#include "io/number.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <string>

#include "graph/names.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

std::optional<double> parse_plain(std::string_view text) {
  double value = 0;
  const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value + 0.0;  // Turns -0 into 0.
}

bool may_be_grouped(std::string_view text, char separator) {
  const std::size_t at = text.find(separator);
  return at >= 1 && at <= 3 && text.size() == at + 4 && text.front() != '0' &&
         is_integer(text.substr(0, at)) && is_integer(text.substr(at + 1));
}

}  // namespace

std::optional<double> parse_number(std::string_view text, DecimalMark mark) {
  if (mark == DecimalMark::kComma && may_be_grouped(text, '.')) return std::nullopt;
  if (const auto value = parse_plain(text)) return value;
  if (mark == DecimalMark::kPoint && may_be_grouped(text, ',')) return std::nullopt;

  constexpr std::string_view kMinusSign = "\u2212";
  std::string plain(text.substr(text.starts_with('+') ? 1 : 0));
  if (plain.starts_with(kMinusSign)) plain.replace(0, kMinusSign.size(), 1, '-');
  std::replace(plain.begin(), plain.end(), ',', '.');
  if (!plain.ends_with('%')) return parse_plain(plain);
  plain.pop_back();
  // An exponent gives exactly the number that the decimal fraction would; dividing may not.
  if (const auto value = parse_plain(std::string(trim(plain)).append("e-2"))) return value;
  const auto percent = parse_plain(trim(plain));
  return percent ? std::optional(*percent / 100) : std::nullopt;
}

bool is_number(std::string_view text) {
  return parse_number(text) || parse_number(text, DecimalMark::kComma);
}

std::optional<std::uint64_t> parse_count(std::string_view text) {
  text = without_zero_fraction(text);
  std::uint64_t count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (text.empty() || end != text.data() + text.size()) return std::nullopt;
  return error == std::errc() ? count : std::numeric_limits<std::uint64_t>::max();
}

}  // namespace flashover
