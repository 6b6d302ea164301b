// What the headings of a table of edges mean, for those who hold such a table in memory. The rules
// are those by which a file is read: case and punctuation do not count.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "flashover/export.hpp"

namespace flashover {

// Positions from 0, where the headings tell them. The two ends come together or not at all.
struct EdgeColumns {
  std::optional<std::size_t> source = {};
  std::optional<std::size_t> target = {};
  std::optional<std::size_t> weight = {};
};

FLASHOVER_API EdgeColumns find_edge_columns(std::span<const std::string> headings);

// False for a column of times, ids or labels, however numeric.
FLASHOVER_API bool may_head_weights(std::string_view heading);

}  // namespace flashover
