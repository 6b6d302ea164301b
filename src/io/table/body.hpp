// Reads the rows of a table into edges, on several threads.
#pragma once

#include "io/table/layout.hpp"

namespace flashover {

// A graph whose edges still hold keys; with `numbered_nodes`, those are the NodeIds already.
struct TableBody {
  ParsedGraph graph;
  NameTable names;
};

TableBody read_body(const TableLayout& layout, const ReadRequest& request);

}  // namespace flashover
