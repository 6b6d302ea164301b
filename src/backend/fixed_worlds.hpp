// Marginal gains over live-edge worlds that stay the same from call to call.
//
// The worlds are those of Backend::cascades() for the same stream and range. With S the seeds taken
// so far and total(S) the `sum` of their tally there, the gain of X is total(S + X) - total(S). A
// backend keeps what S reaches, at one bit for each node and world.
#pragma once

#include <span>
#include <vector>

#include "backend/backend.hpp"

namespace flashover {

// A sum over all worlds, in the units of Diffusion::values(). It is signed for the sake of rules
// without live arcs, under which a seed can make a world worse.
using Gain = __int128_t;

// Starts without seeds. `nodes` are distinct, and may be seeds already. An object that has thrown
// is fit only to be destroyed.
class FixedWorlds {
 public:
  // Whether Backend::new_fixed_worlds() may be called. It takes at most 2^32 worlds, and throws
  // Error if memory has no room for them.
  static bool can_answer(const Question& question) {
    return question.has_live_arcs() && question.horizon == 0;
  }

  virtual ~FixedWorlds() = default;

  // The gain of each node alone. Progress counts one per node and world. Nodes that reach the same
  // large part of a world share the work, so one call for many is cheaper than many calls.
  virtual std::vector<Gain> gains(std::span<const NodeId> nodes, Progress& progress) = 0;

  // At least those gains, where that is quicker to find. By how much is up to the backend.
  virtual std::vector<Gain> bounds(std::span<const NodeId> nodes, Progress& progress) {
    return gains(nodes, progress);
  }

  // Makes `nodes` seeds, and returns their joint gain. Progress counts one per world.
  virtual Gain take(std::span<const NodeId> nodes, Progress& progress) = 0;
};

}  // namespace flashover
