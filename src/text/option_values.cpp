#include "text/option_values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "flashover/error.hpp"
#include "text/spelling.hpp"

namespace flashover {
namespace {

using Reals = std::numeric_limits<double>;

template <class Number>
std::optional<Number> parse_number(std::string_view text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

double real_option(std::string_view name, std::string_view text, double least, double most,
                   std::string_view range) {
  const auto number = parse_real(text);
  if (number && *number >= least && *number <= most) return *number;
  throw UsageError(fmt::format("{} needs a number {}, not '{}'", dashed(name), range, text));
}

}  // namespace

std::string dashed(std::string_view name) {
  return fmt::format("{}{}", name.size() == 1 ? "-" : "--", name);
}

std::size_t choice_option(std::string_view name, std::string_view text,
                          std::span<const std::string_view> choices) {
  const auto found = std::ranges::find(choices, text);
  if (found != choices.end()) return found - choices.begin();
  throw UsageError(
      fmt::format("{} cannot be '{}'; {}", dashed(name), text, advice_on(text, choices)));
}

std::uint64_t whole_option(std::string_view name, std::string_view text, std::uint64_t least,
                           std::uint64_t most) {
  const auto number = parse_number<std::uint64_t>(text);
  if (number && *number >= least && *number <= most) return *number;
  throw UsageError(fmt::format("{} needs a whole number from {} to {}, not '{}'", dashed(name),
                               least, most, text));
}

std::optional<double> parse_real(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto above = parse_number<double>(text.substr(0, slash));
  if (slash == std::string_view::npos) return above;
  const auto below = parse_number<double>(text.substr(slash + 1));
  return above && below ? std::optional(*above / *below) : std::nullopt;
}

double number_option(std::string_view name, std::string_view text, double least, double most) {
  return real_option(name, text, least, most,
                     most == kUnbounded ? fmt::format("of {} or more", least)
                                        : fmt::format("from {} to {}", least, most));
}

double positive_option(std::string_view name, std::string_view text) {
  return real_option(name, text, Reals::min(), Reals::max(), "above 0");
}

double fraction_option(std::string_view name, std::string_view text) {
  return real_option(name, text, Reals::min(), 1 - Reals::epsilon() / 2, "above 0 and below 1");
}

void refuse_both(std::string_view name, std::string_view other) {
  throw UsageError(fmt::format("give {} or {}, not both", dashed(name), dashed(other)));
}

}  // namespace flashover
