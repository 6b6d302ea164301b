// Works out from its first rows where a table's edges start, and what each column means.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "io/reader.hpp"
#include "io/row_reader.hpp"

namespace flashover {

// Opens the edge lists that Flashover writes, so that nothing about them needs guessing.
inline constexpr std::string_view kEdgeListSignature = "# Flashover edge list, tab-separated:";

// A first line of two integers, which is either the counts of nodes and edges or an edge.
struct SizeLine {
  std::string_view line;
  std::string_view first;
  std::string_view second;
  bool certain;
};

struct TableLayout {
  Dialect dialect;
  std::string_view body;
  std::string_view header_line;  // Files that were joined repeat it.
  std::optional<SizeLine> size_line;

  EndpointColumns ends;
  std::optional<std::size_t> weight;
  std::optional<std::size_t> type;  // Gephi's Directed or Undirected.
  std::size_t fewest_cells = 2;
  std::size_t most_cells = std::numeric_limits<std::size_t>::max();

  std::string dictionary_key;  // Not empty where the weight column holds {...}.
  DecimalMark decimal_mark = DecimalMark::kPoint;
  bool weight_is_guessed = false;
  bool weight_is_optional = false;

  bool undirected = false;
  bool bipartite = false;                // Each column numbers its own nodes.
  std::optional<NodeId> numbered_nodes;  // The names are 1 to this.
};

TableLayout find_layout(const ReadRequest& request);

}  // namespace flashover
