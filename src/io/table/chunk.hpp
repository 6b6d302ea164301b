// Reads a run of a table's lines into edges.
#pragma once

#include <cstdint>
#include <string_view>

#include "io/table/layout.hpp"

namespace flashover {

// A run of lines, and the part of the edge list that it fills.
struct Chunk {
  std::string_view text;
  ArcId first_edge = 0;
  ArcId edges = 0;
  ValueReader values = {};
  std::uint64_t repeated_headers = 0;
  std::uint64_t doubtful_comments = 0;
};

// `list` has room for an edge on each line from `chunk.first_edge` on. Ends are keys of `names`.
void read_chunk(Chunk& chunk, const TableLayout& layout, const ReadRequest& request,
                NameTable& names, EdgeList& list);

}  // namespace flashover
