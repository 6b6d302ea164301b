// The spread of seed sets under a model that is a fixed point: seeds are pinned to 1, and every
// other node takes `gate` times its inflow.
#pragma once

#include "algorithms/linear/settle.hpp"

namespace flashover {

struct PinnedModel {
  Iteration::Rule rule;
  double gate;
  Settling settling;
};

// For each set, the sum over all nodes of value times state. Several sets share their sweeps.
std::vector<double> pinned_spreads(const Diffusion& diffusion, Iteration& iteration,
                                   const PinnedModel& model, std::span<const NodeSet> seed_sets,
                                   Progress& progress);

}  // namespace flashover
