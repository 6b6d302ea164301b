// Reads the rows of a table into edges, on several threads.
#pragma once

#include <vector>

#include "io/table/layout.hpp"

namespace flashover {

// A graph whose edges still hold keys; with `numbered_nodes`, those are the NodeIds already.
struct TableBody {
  ParsedGraph graph;
  std::vector<NameTable> tables;
  std::vector<KeyedEdges> runs;  // They stay valid when one more edge is appended.
};

TableBody read_body(const TableLayout& layout, const ReadRequest& request);

}  // namespace flashover
