// Lists of nodes, as people write them. Each comes back in the order of first mention, without
// repeats. Under a horizon, node@step names a site. An unknown name is an InputError that names it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "graph/sites.hpp"
#include "io/bytes.hpp"

namespace flashover {

enum class IfEmpty : std::uint8_t { kRefuse, kAccept };

// One name, or names between commas with CSV quoting.
std::vector<NodeId> parse_node_list(std::string_view text, const Sites& sites);

// A file ("-" for standard input) of such lines, or the JSON or CSV that `select` or `rank` wrote.
std::vector<NodeId> read_node_list(const std::string& path, const Sites& sites,
                                   IfEmpty if_empty = IfEmpty::kRefuse);
std::vector<NodeId> read_node_list(Bytes file, const Sites& sites,
                                   IfEmpty if_empty = IfEmpty::kRefuse);

struct ListedSet {
  std::uint64_t line;  // From 1.
  std::vector<NodeId> nodes;
};

// A file with one set a line, between commas, semicolons, tabs or blanks. Blank lines and comments
// are passed over, so no set is empty; a file without any is refused.
std::vector<ListedSet> read_seed_sets(const std::string& path, const Sites& sites);
std::vector<ListedSet> read_seed_sets(Bytes file, const Sites& sites);

}  // namespace flashover
