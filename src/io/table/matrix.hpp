// Tells an adjacency matrix from a table of edges.
#pragma once

#include <span>

#include "io/column_names.hpp"
#include "io/reader.hpp"
#include "io/row_reader.hpp"

namespace flashover {

// The first two columns of an adjacency matrix would pass for edges.
void refuse_matrix(ColumnNames names, std::span<const Row> rows, const ReadRequest& request);

}  // namespace flashover
