// One cascade in full: who activated whom, at which step, and from which seed.
#pragma once

#include <cstdint>
#include <vector>

#include "flashover/estimates.hpp"
#include "sampling/diffusion.hpp"

namespace flashover {

// The cascade of `seeds`, with the active nodes, in the first world of estimate_spreads(). Rows
// ascend by step and then by site. Where several sites could claim an activation, it goes to the
// earliest row whose attempt succeeds: under the threshold model, the one that tips the balance.
std::vector<Activation> trace_cascade(Diffusion& diffusion, const NodeSet& seeds,
                                      std::uint64_t rng_seed);

}  // namespace flashover
