// What each node scores alone on a family of reverse sets, in the family's fixed-point units.
#pragma once

#include <span>

#include "backend/backend.hpp"
#include "backend/reverse_family.hpp"
#include "sampling/reverse_tables.hpp"

namespace flashover {

// A view: the tables and the counts must outlive it.
class NodeScores {
 public:
  NodeScores(const ReverseTables& tables, std::uint64_t sets,
             std::span<const std::uint32_t> set_counts);

  double in_nodes(Coverage coverage) const { return static_cast<double>(coverage) * unit_; }

  // For the worlds in which the node's own set is not sampled. Rounded up, so that bounds hold.
  Coverage bonus(NodeId node) const {
    const double unsampled = kCertain - tables_.mass(node);
    return static_cast<Coverage>(static_cast<std::int64_t>(unsampled * per_mass_)) + 1;
  }

  Coverage operator[](NodeId node) const { return bonus(node) + set_counts_[node] * kOneSet; }

  // The nodes that score `least` or more, but for `excluded`. Both lists ascend.
  NodeSet at_least(Coverage least, const NodeSet& excluded) const;

  // A score that about `count` nodes reach, and an eighth as many at least.
  Coverage reached_by(std::size_t count) const;

 private:
  const ReverseTables& tables_;
  std::span<const std::uint32_t> set_counts_;
  double per_mass_;
  double unit_;
};

}  // namespace flashover
