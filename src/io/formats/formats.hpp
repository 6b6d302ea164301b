// The text formats of graphs: for each, how to know it and how to read it.
#pragma once

#include <string_view>

#include "io/reader.hpp"

namespace flashover {

ParsedGraph read_edge_list(const ReadRequest& request);

}  // namespace flashover
