#include "graph/names.hpp"

#include <charconv>

namespace flashover {

NodeNames NodeNames::numbered(NodeId count) {
  NodeNames names;
  names.size_ = count;
  return names;
}

std::string NodeNames::name(NodeId node) const { return std::to_string(node); }

std::optional<NodeId> NodeNames::find(std::string_view name) const {
  NodeId node = 0;
  std::from_chars(name.data(), name.data() + name.size(), node);
  if (node >= size_ || std::to_string(node) != name) return std::nullopt;
  return node;
}

}  // namespace flashover
