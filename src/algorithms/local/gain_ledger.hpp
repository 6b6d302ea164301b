// Marginal gains that are sums of shares: what a node would add to the activation of each root.
//
// Shares are integers, so a gain does not depend on which thread booked what, and a share that is
// taken back leaves no trace.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "algorithms/lazy_greedy.hpp"
#include "support/buffer.hpp"

namespace flashover {

using Share = std::int64_t;

// One worker's part of the gains, by node.
using Account = std::span<Share>;

// `worth` is GainLedger::worth_of(root), and `chance` what the node adds to the root's chance.
inline Share share_of(double worth, double chance) { return static_cast<Share>(worth * chance); }

class GainLedger {
 public:
  explicit GainLedger(const Diffusion& diffusion);

  double worth_of(NodeId root) const {
    return static_cast<double>(diffusion_.values().units_of(root)) * shares_per_unit_;
  }

  Account account(int worker) { return accounts_[worker]; }

  // Reads gains from this ledger. `take` must bring it up to date, and is called here for the
  // active nodes.
  Objective objective(const std::function<void(NodeId)>& take, Progress& progress) const;

 private:
  double gain_of(NodeId node) const;

  const Diffusion& diffusion_;
  double shares_per_unit_;
  std::vector<Buffer<Share>> accounts_;
};

}  // namespace flashover
