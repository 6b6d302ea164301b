// The weight of the directed cycles of three and four arcs through each node.
#pragma once

#include "algorithms/paths/links.hpp"
#include "sampling/diffusion.hpp"

namespace flashover {

// Of one node v.
struct CycleSums {
  double triangles;  // The cycles v -> a -> b -> v.
  double chords;     // The same, each times w(v,a) value(a) + 2 w(v,b) value(b).
  double squares;    // 0 unless asked for.
};

Buffer<CycleSums> weigh_short_cycles(const Diffusion& diffusion, const Links& links,
                                     bool with_squares, Progress& progress);

}  // namespace flashover
