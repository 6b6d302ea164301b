// Which columns of a table hold the node, its amount and, in a table of actions, the action.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "io/node_finder.hpp"
#include "io/row_reader.hpp"

namespace flashover {

struct AmountSchema {
  std::string_view amount;  // "value", "cost", "listen probability" or "rate".
  bool has_action = false;

  std::size_t width() const { return has_action ? 3 : 2; }

  // The header that leaves no doubt, as "node,cost".
  std::string plain_header() const;
};

struct AmountColumns {
  std::size_t action = 0;
  std::size_t node = 0;
  std::size_t amount = 0;
};

// Whether a header's cell is a word for the one or the other.
bool names_nodes(std::string_view name);
bool names_amounts(std::string_view name);

// Goes by the names in `header`, then by their order or by the content of `rows`. Gives nothing
// where more than one reading is left.
std::optional<AmountColumns> choose_amount_columns(const Row& header, std::span<const Row> rows,
                                                   const AmountSchema& schema,
                                                   const NodeFinder& finder);

}  // namespace flashover
