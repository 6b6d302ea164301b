// Decides which columns of a table hold the endpoints, the weight and the direction.
#pragma once

#include <span>

#include "io/table/layout.hpp"

namespace flashover {

// `names` is empty without a header, and `rows` are the first edges.
void assign_columns(std::vector<std::string_view> names, std::span<const Row> rows,
                    const ReadRequest& request, TableLayout& layout);

}  // namespace flashover
