// The tables that reverse_rule.hpp reads, made once on the host for every backend.
#pragma once

#include <span>

#include "graph/graph.hpp"
#include "sampling/reverse_rule.hpp"
#include "sampling/trial_laws.hpp"
#include "support/buffer.hpp"

namespace flashover {

class ReverseTables {
 public:
  // No root mass is smaller. It keeps the total positive, and a set's share of it representable.
  static constexpr Probability kLeastMass = kCertain >> 14;

  ReverseTables(const Graph& graph, Model model, int threads);

  ReverseView view() const;

  // The view's arrays, for a backend that copies them.
  std::span<const ReverseNode> nodes() const { return nodes_; }
  std::span<const NodeId> sources() const { return sources_; }
  std::span<const AliasSlot> aliases() const { return aliases_; }
  std::span<const Probability> tails() const { return laws_.tails(); }
  std::span<const std::uint64_t> mass_before() const { return mass_before_; }

  Probability mass(NodeId v) const {
    return static_cast<Probability>(mass_before_[v + 1] - mass_before_[v]);
  }
  std::uint64_t total_mass() const { return mass_before_.back(); }

  // The same, as the number of nodes that the sampled sets stand for.
  double sampled_nodes() const { return static_cast<double>(total_mass()) / kCertain; }

 private:
  void assign_even_laws(const Adjacency& in, Model model);
  void assign_weighted_laws(const Adjacency& in, Model model, int threads);
  void sum_masses();

  std::span<const NodeId> sources_;
  Buffer<ReverseNode> nodes_;
  Buffer<AliasSlot> aliases_;
  TrialLaws laws_;
  Buffer<std::uint64_t> mass_before_;
};

}  // namespace flashover
