// Where a seed can be placed. A site is a node; in a process over steps 1..T it is a node at a
// step, written node@step. Sites are numbered step by step, so those of step 1 equal their nodes.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "graph/names.hpp"

namespace flashover {

class Sites {
 public:
  // A `horizon` of 0 means no steps. Throws InputError if the sites outnumber the node ids.
  Sites(NodeNames names, std::uint32_t horizon = 0);

  const NodeNames& names() const { return names_; }
  std::uint32_t horizon() const { return horizon_; }
  NodeId size() const { return names_.size() * (horizon_ == 0 ? 1 : horizon_); }

  NodeId node_of(NodeId site) const { return horizon_ == 0 ? site : site % names_.size(); }
  std::uint32_t step_of(NodeId site) const { return site / names_.size() + 1; }
  NodeId site_at(NodeId node, std::uint32_t step) const {
    return (step - 1) * names_.size() + node;
  }

  std::string name(NodeId site) const;

 private:
  NodeNames names_;
  std::uint32_t horizon_;
};

// Throws UsageError unless all of `ids`, which a message calls `what`, are below `count`.
void check_ids(std::span<const NodeId> ids, NodeId count, std::string_view what);

}  // namespace flashover
