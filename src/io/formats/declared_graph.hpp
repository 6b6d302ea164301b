// For the formats that declare their nodes, each with an id and perhaps a label.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/reader.hpp"

namespace flashover {

struct Label {
  NodeId node;
  std::string text;
};

// Names the nodes by their labels where that leaves every name unique.
void apply_labels(const std::vector<Label>& labels, EdgeList& list, const ReadRequest& request);

// Takes nodes and edges in any order.
class DeclaredGraph {
 public:
  explicit DeclaredGraph(const ReadRequest& request);

  void add_node(std::string_view id, std::string_view label, const char* place);
  void add_edge(std::string_view source, std::string_view target,
                std::optional<std::string_view> weight, bool two_way, const char* place);
  ParsedGraph finish();

 private:
  NameKey key_of(std::string_view id, const char* place);

  const ReadRequest& request_;
  NameTable table_;
  ParsedGraph graph_;
  Buffer<Edge> nodes_;  // Each as a self loop, to have its key resolved.
  std::vector<const char*> node_places_;
  std::vector<Label> labels_;  // Until finish(), by index into `nodes_`.
};

}  // namespace flashover
