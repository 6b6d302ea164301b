// One part's side of a cover: what its shared sets take from the candidates' gains and loads.
// Candidates are known by their index. Whoever sums these makes the choices.
#pragma once

#include <algorithm>
#include <vector>

#include "backend/set_cover.hpp"

namespace flashover::split {

class PartCover final : private SetCover {
 public:
  PartCover(const SetList& sets, NodeId candidates)
      : SetCover(sets, std::vector<Coverage>(candidates)), gains_(candidates) {}

  void add_picks(const NodeSet& picks) {
    for (const NodeId pick : picks) take(pick, gains_);
    chosen_.insert(chosen_.end(), picks.begin(), picks.end());
  }

  // How many of the candidate's sets hold a pick.
  std::uint32_t covered_sets(NodeId candidate) const {
    return static_cast<std::uint32_t>(-gains_[candidate] / kOneSet);
  }

  using SetCover::move_weights;
  using SetCover::start_weights;

  // How the weights have changed each load. Being 0 at most, these wrap.
  std::vector<Coverage> load_changes() const { return {loads().begin(), loads().end()}; }

  // The terms of the dual's point that are sums over sets. `heaviest` ascend.
  DualPoint weigh_sets(const NodeSet& heaviest) {
    for (const NodeId candidate : chosen_) {
      set_chosen(candidate, std::ranges::binary_search(heaviest, candidate));
    }
    chosen_ = heaviest;
    for (const NodeId candidate : chosen_) set_chosen(candidate, true);
    return evaluate_dual();
  }

 private:
  DualPoint choose_heaviest() override { return {}; }

  std::vector<Coverage> gains_;  // From 0 down.
  NodeSet chosen_;
};

}  // namespace flashover::split
