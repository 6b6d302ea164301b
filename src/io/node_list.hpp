// Sets of nodes, as people list them. Each comes back sorted and without repeats; an unknown name
// is an InputError that names it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "graph/sites.hpp"
#include "io/bytes.hpp"

namespace flashover {

// One name, or names between commas with CSV quoting.
std::vector<NodeId> parse_node_list(std::string_view text, const Sites& names);

// A file ("-" for standard input) of such lines, or the JSON or CSV that `select` wrote.
std::vector<NodeId> read_node_list(const std::string& path, const Sites& names);
std::vector<NodeId> read_node_list(Bytes file, const Sites& names);

}  // namespace flashover
