// Turns the keys that names had while a file was read into NodeIds, which follow the names' order.
#pragma once

#include <initializer_list>
#include <span>

#include "graph/edge_list.hpp"
#include "io/name_table.hpp"

namespace flashover {

// Edges whose ends are still keys.
using KeyedEdges = std::initializer_list<std::span<Edge>>;

struct ResolvedNames {
  NodeNames names;
  bool dropped_zero_fraction = false;
};

// Orders the names, and replaces each key in `lists` by its NodeId.
ResolvedNames resolve_names(NameTable table, KeyedEdges lists, int threads);

}  // namespace flashover
