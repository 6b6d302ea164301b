// Node names, in the order that defines NodeId.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "flashover/types.hpp"

namespace flashover {

// Immutable and cheap to copy.
class NodeNames {
 public:
  // The names 0 to count - 1.
  static NodeNames numbered(NodeId count);

  NodeId size() const { return size_; }
  std::string name(NodeId node) const;
  std::optional<NodeId> find(std::string_view name) const;

 private:
  NodeId size_ = 0;
};

}  // namespace flashover
