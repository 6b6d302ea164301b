#include "report/markup.hpp"

#include <fmt/core.h>

#include <cmath>
#include <vector>

#include "text/escape.hpp"

namespace flashover::report {
namespace {

bool starts_character(char byte) { return (byte & 0xc0) != 0x80; }

}  // namespace

std::string escaped(std::string_view text) {
  std::string markup;
  for (const char c : printable(text)) {
    if (c == '&' || c == '<' || c == '>' || c == '"') {
      markup += fmt::format("&#{};", int{c});
    } else {
      markup += c;
    }
    // Valid UTF-8, but not XML. The last byte makes it the replacement character.
    if (markup.ends_with("\xEF\xBF\xBE") || markup.ends_with("\xEF\xBF\xBF"))
      markup.back() = '\xBD';
  }
  return markup;
}

std::string abridged(std::string_view text, std::size_t characters) {
  std::string shown = printable(text);
  std::vector<std::size_t> starts;
  for (std::size_t i = 0; i < shown.size(); ++i) {
    if (starts_character(shown[i])) starts.push_back(i);
  }
  if (starts.size() <= characters) return shown;
  const std::size_t head = (characters - 1) / 2;
  const std::size_t tail = characters - 1 - head;
  return shown.substr(0, starts[head]) + "…" + shown.substr(starts[starts.size() - tail]);
}

double width_of(std::string_view text) {
  double ems = 0;
  for (const char byte : text) {
    const bool is_wide = static_cast<unsigned char>(byte) >= 0xe0;  // CJK, for the most part.
    if (starts_character(byte)) ems += is_wide ? 1 : 0.6;
  }
  return ems;
}

std::string figure(double number, int decimals) {
  if (number < 0) return "−" + figure(-number, decimals);
  if (number >= 1e12 || (number > 0 && number < 0.99 * std::pow(10, -decimals))) {
    return fmt::format("{:.3g}", number);
  }
  std::string digits = fmt::format("{:.{}f}", std::abs(number), decimals);
  for (auto end = std::min(digits.find('.'), digits.size()); end > 3; end -= 3) {
    digits.insert(end - 3, ",");
  }
  return digits;
}

std::string whole(double number) { return figure(number, 0); }

std::string percent(double share) { return fmt::format("{:.1f}%", 100 * share); }

}  // namespace flashover::report
