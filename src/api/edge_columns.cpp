#include "flashover/edge_columns.hpp"

#include <vector>

#include "io/column_names.hpp"

namespace flashover {

EdgeColumns find_edge_columns(std::span<const std::string> headings) {
  const std::vector<std::string_view> names(headings.begin(), headings.end());
  EdgeColumns columns = {.weight = find_weight_column(names)};
  if (const auto ends = find_endpoint_columns(names)) {
    columns.source = ends->source;
    columns.target = ends->target;
  }
  return columns;
}

bool may_head_weights(std::string_view heading) { return !is_never_a_weight(heading); }

}  // namespace flashover
