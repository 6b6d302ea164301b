#include "support/spelling.hpp"

#include <fmt/format.h>

namespace flashover {

std::string advice_on(std::string_view /*UNWRITTEN*/, std::span<const std::string_view> names) {
  return fmt::format("choose from: {}", fmt::join(names, ", "));
}

}  // namespace flashover
