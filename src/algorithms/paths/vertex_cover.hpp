// SimPath's first round, which searches from the nodes of a vertex cover only. Every arc of another
// node v leads into the cover, and v's paths are such an arc followed by a path that avoids v.
#pragma once

#include <span>
#include <vector>

#include "algorithms/paths/path_lister.hpp"

namespace flashover {

// For each eligible node, an upper bound on the worth of the paths that SimPath counts from it.
// There is one search for each thread, and all have the same nodes closed.
std::vector<double> bound_by_vertex_cover(const Diffusion& diffusion, const PathSteps& out,
                                          std::span<PathLister> searches, Progress& progress);

}  // namespace flashover
