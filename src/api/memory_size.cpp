#include "flashover/memory.hpp"

#include <fmt/core.h>

#include <cmath>

#include "text/escape.hpp"
#include "text/option_values.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

std::optional<double> bytes_in(std::string_view unit) {
  if (unit.empty() || unit == "b") return 1;
  const std::size_t place = std::string_view("kmgt").find(unit.front());
  const std::string_view rest = unit.substr(1);
  if (place == std::string_view::npos || !is_one_of(rest, {"", "i", "ib", "b"})) return {};
  return std::pow(rest == "b" ? 1000.0 : 1024.0, static_cast<double>(place + 1));
}

}  // namespace

std::uint64_t parse_memory_size(std::string_view text) {
  const std::size_t unit_start = text.find_last_of("0123456789.") + 1;
  const auto number = parse_real(trim(text.substr(0, unit_start)));
  const auto unit = bytes_in(lower_case(trim(text.substr(unit_start))));
  const double bytes = number && unit ? std::round(*number * *unit) : 0;
  if (bytes >= 1 && bytes < 0x1p64) return static_cast<std::uint64_t>(bytes);
  throw UsageError(printable(fmt::format(
      "--memory-limit takes a size such as 2G, 500M or 1.5GiB, or bytes; not '{}'", text)));
}

}  // namespace flashover
