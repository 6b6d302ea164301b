// Turns the keys that names had while a file was read into NodeIds, which follow the names' order.
#pragma once

#include <span>
#include <vector>

#include "graph/edge_list.hpp"
#include "io/name_table.hpp"

namespace flashover {

// Edges whose ends are still keys of `table`.
struct KeyedEdges {
  std::span<Edge> edges;
  std::size_t table;
};

struct ResolvedNames {
  NodeNames names;
  bool dropped_zero_fraction = false;
};

// Orders the names, and replaces each key in `runs` by its NodeId.
ResolvedNames resolve_names(std::vector<NameTable> tables, std::span<const KeyedEdges> runs,
                            int threads);

}  // namespace flashover
