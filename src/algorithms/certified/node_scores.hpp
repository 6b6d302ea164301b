// What each site scores alone on a family of reverse sets, in the family's fixed-point units.
#pragma once

#include <functional>
#include <span>

#include "algorithms/certified/allowance.hpp"
#include "backend/reverse_family.hpp"
#include "sampling/reverse_tables.hpp"

namespace flashover {

// What sampling took, in members and in the trials that they are expected to have made.
double sampling_work(const Diffusion& diffusion, std::uint64_t sets,
                     std::span<const std::uint32_t> set_counts);

// A view: the tables and the counts must outlive it.
class NodeScores {
 public:
  NodeScores(const ReverseTables& tables, std::uint64_t sets,
             std::span<const std::uint32_t> set_counts);

  double in_value(Coverage coverage) const { return static_cast<double>(coverage) / per_value_; }

  // For the worlds in which the site's own set is not sampled. Rounded up, so that bounds hold.
  Coverage bonus(NodeId site) const {
    return static_cast<Coverage>(
               static_cast<std::int64_t>(tables_.unsampled_value(site) * per_value_)) +
           1;
  }

  Coverage operator[](NodeId site) const { return bonus(site) + set_counts_[site] * kOneSet; }

  // What the `sites` at which `stopped_sets` sets have stopped score together.
  Coverage of_stopping(const NodeSet& sites, std::uint64_t stopped_sets) const;

  // The admitted sites that score `least(their cost)` or more, but for `excluded`. Both lists
  // ascend.
  NodeSet at_least(const Allowance& allowance, const std::function<double(double)>& least,
                   const NodeSet& excluded) const;

  // A score, or with `per_cost` a score per cost, that about `count` admitted sites reach, and an
  // eighth as many at least.
  double reached_by(const Allowance& allowance, std::size_t count, bool per_cost) const;

 private:
  const ReverseTables& tables_;
  std::span<const std::uint32_t> set_counts_;
  double per_value_;
};

}  // namespace flashover
