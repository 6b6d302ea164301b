// The tables that reverse_rule.hpp reads, made once on the host for every backend.
#pragma once

#include <span>

#include "flashover/rules/reverse.hpp"
#include "sampling/diffusion.hpp"
#include "sampling/random.hpp"
#include "sampling/trial_laws.hpp"
#include "support/buffer.hpp"

namespace flashover {

class ReverseTables {
 public:
  // No root mass is smaller. It keeps the total positive, and a set's share of it representable.
  static constexpr Probability kLeastMass = kCertain >> 14;

  explicit ReverseTables(const Diffusion& diffusion);

  ReverseTables(const ReverseTables&) = delete;
  ReverseTables& operator=(const ReverseTables&) = delete;

  const ReverseView& view() const { return view_; }

  // The view's arrays, for a backend that copies them.
  std::span<const ReverseNode> nodes() const { return nodes_; }
  std::span<const NodeId> sources() const { return sources_; }
  std::span<const AliasSlot> aliases() const { return aliases_; }
  std::span<const Probability> tails() const { return laws_.tails(); }
  std::span<const std::uint64_t> mass_before() const { return mass_before_; }
  std::span<const Probability> masses() const { return masses_; }

  // The value that the sampled sets stand for, and the part of a site's value that they leave out.
  double sampled_value() const { return sampled_value_; }
  double unsampled_value(NodeId site) const {
    return diffusion_.value_of(site) * as_fraction(kCertain - root_mass(view_, site));
  }
  double largest_value() const { return largest_value_; }

 private:
  void assign_even_laws(const Adjacency& in, Model model);
  void assign_weighted_laws(const Adjacency& in, Model model, int threads);
  void sum_masses();
  void weigh_masses();

  const Diffusion& diffusion_;
  std::span<const NodeId> sources_;
  Buffer<ReverseNode> nodes_;
  Buffer<AliasSlot> aliases_;
  TrialLaws laws_;
  Buffer<std::uint64_t> mass_before_;
  Buffer<Probability> masses_;
  ReverseView view_;
  double sampled_value_ = 0;
  double largest_value_ = 1;
};

}  // namespace flashover
