// Fills the alias slots of one row by Vose's method, reusing its scratch space from row to row.
#pragma once

#include <span>
#include <vector>

#include "flashover/rules/reverse.hpp"
#include "sampling/random.hpp"

namespace flashover {

class AliasPairing {
 public:
  // `shares` say how many slots each of `nodes` is due, and are used up. Tops up each short slot
  // from a node that is due more than one, or else with `blank`.
  void fill(std::span<double> shares, std::span<const NodeId> nodes, NodeId blank,
            AliasSlot* slots) {
    short_.clear();
    long_.clear();
    for (NodeId i = 0; i < nodes.size(); ++i) (shares[i] < 1 ? short_ : long_).push_back(i);
    while (!short_.empty()) {
      const NodeId i = short_.back();
      short_.pop_back();
      slots[i] = {static_cast<Probability>(shares[i] * kCertain), blank};
      if (long_.empty()) continue;
      const NodeId donor = long_.back();
      slots[i].other = nodes[donor];
      shares[donor] = (shares[donor] - 1) + shares[i];
      if (shares[donor] < 1) {
        long_.pop_back();
        short_.push_back(donor);
      }
    }
    for (const NodeId i : long_) slots[i] = {kCertain, blank};
  }

 private:
  std::vector<NodeId> short_;
  std::vector<NodeId> long_;
};

}  // namespace flashover
