// What the reader of each format is given, and what it gives back.
#pragma once

#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "graph/edge_list.hpp"
#include "io/column_names.hpp"
#include "io/name_order.hpp"
#include "io/number.hpp"
#include "io/text.hpp"

namespace flashover {

// The value of an edge for which the file gives none.
inline constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();

// The --columns option. Each entry is a name, or a position from 1.
struct ColumnChoice {
  std::string source;
  std::string target;
  std::string weight;  // Empty: the file's weights are ignored.
};

struct ReadRequest {
  const Text& text;
  std::optional<bool> header;
  std::optional<ColumnChoice> columns;
  bool needs_weights;  // --weights file
  int threads;
  Progress& progress;
  std::vector<std::string>& notes;

  void note(std::string_view guess) const { notes.emplace_back(guess); }
  bool ignores_weights() const { return columns && columns->weight.empty(); }

  // Which of the attributes that a format names is the weight.
  std::optional<std::size_t> choose_weight(ColumnNames attributes) const;

  // Refuses a node count that is past the limit or the memory, before anything is allocated.
  NodeId checked_node_count(std::uint64_t count, const char* place) const;

  // Refuses an empty or overlong name.
  void check_name(std::string_view name, const char* place) const;

  // The node that `word` numbers from 1, in a file that declared `count` of them.
  NodeId numbered_node(std::string_view word, NodeId count, const char* place) const;

  NodeNames resolve(NameTable table, KeyedEdges lists) const;
};

// Reads weights, and keeps the first places of those that only some schemes accept.
struct ValueReader {
  DecimalMark mark = DecimalMark::kPoint;
  const char* first_negative = nullptr;
  const char* first_above_one = nullptr;

  double read(const Text& text, std::string_view cell, const char* place);
  // A self loop is dropped, so its weight may be negative or large, as on a matrix's diagonal.
  double read_unheeded(const Text& text, std::string_view cell, const char* place) const {
    return ValueReader{mark}.read(text, cell, place);
  }
  void absorb(const ValueReader& later);
};

struct ParsedGraph {
  EdgeList list;
  ValueReader values;

  void add_edge(Edge edge, std::optional<std::string_view> weight, const char* place,
                const ReadRequest& request);

  // An entry of a full matrix, where 0 is no edge.
  void add_entry(Edge edge, std::string_view cell, const char* place, const ReadRequest& request);
};

}  // namespace flashover
