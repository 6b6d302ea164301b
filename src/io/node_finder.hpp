// Looks up the names in a file about a graph's nodes, as they come back from a spreadsheet.
#pragma once

#include <optional>
#include <string_view>

#include "graph/sites.hpp"
#include "io/text.hpp"

namespace flashover {

class NodeFinder {
 public:
  explicit NodeFinder(Sites sites) : sites_(std::move(sites)) {}

  // Also takes 12.0 for 12, and a name behind the guard against formulas.
  std::optional<NodeId> find(std::string_view name) const;

  // Why find() gave nothing.
  std::string complaint(std::string_view name) const;

  // Fails with the complaint and the line of `place`.
  NodeId require(std::string_view name, const Text& text, const char* place) const;

  bool has_name_starting_with(char mark) const;
  bool has_name_with_blank() const;

  // Whether `line` holds no names: it is blank, a comment or the like. Among hashtags, an unknown
  // #word is a mistake rather than a comment.
  bool is_filler(std::string_view line) const;

 private:
  std::optional<NodeId> find_node(std::string_view name) const;

  Sites sites_;
};

}  // namespace flashover
