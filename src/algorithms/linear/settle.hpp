// Sweeps an iteration until it stands still.
//
// A plain sweep shrinks the error by the spectral radius of the equations, 0.85 by default. Where
// their eigenvalues are real, as on an undirected graph, a fixed momentum turns that into 0.56
// (second-order Richardson iteration). Elsewhere momentum may diverge, so it is dropped for good as
// soon as it falls behind what plain sweeps promise.
#pragma once

#include <limits>

#include "backend/iteration.hpp"

namespace flashover {

struct Settling {
  double tolerance;  // How far a cell may be from its target at the end.
  double rate = 1;   // A bound on the spectral radius. From 1 on, every sweep is plain.
  std::uint64_t most_sweeps = std::numeric_limits<std::uint64_t>::max();
  const char* stage = nullptr;  // If given, progress counts the sweeps under this name.
};

// False if the vectors blow up or the sweeps run out. Neither happens at a rate below 1.
bool settle(Iteration& iteration, const Settling& settling, Progress& progress);

}  // namespace flashover
