// What the names of columns and attributes mean, in any case and punctuation.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace flashover {

using ColumnNames = std::span<const std::string_view>;

struct EndpointColumns {
  std::size_t source = 0;
  std::size_t target = 1;
};

// `name` in lower case, without punctuation or a unit in brackets: "From Node (id)" is "fromnode".
std::string column_key(std::string_view name);

// Prefers the exact spelling.
std::optional<std::size_t> find_column(ColumnNames names, std::string_view wanted);

// A pair such as source and target, or from_user and to_user, in any order.
std::optional<EndpointColumns> find_endpoint_columns(ColumnNames names);
std::optional<std::size_t> find_weight_column(ColumnNames names);
std::optional<std::size_t> find_node_column(ColumnNames names);

// Whether `name` is made of words for a kind of node, as "user_id" and "Author 2" are.
bool names_a_role(std::string_view name);

// Whether a column of this name holds times or labels, however numeric.
bool is_never_a_weight(std::string_view name);

}  // namespace flashover
