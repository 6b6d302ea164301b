// The weight of the directed cycles of three and four arcs through each node.
#pragma once

#include <vector>

#include "algorithms/paths/links.hpp"
#include "sampling/diffusion.hpp"

namespace flashover {

struct TriangleSums {
  double weight;  // Of the cycles v -> a -> b -> v.
  double chords;  // The same, each times w(v,a) value(a) + 2 w(v,b) value(b).
};

std::vector<TriangleSums> weigh_triangles(const Diffusion& diffusion, const Links& links,
                                          Progress& progress);

std::vector<double> weigh_squares(const Diffusion& diffusion, const Links& links,
                                  Progress& progress);

}  // namespace flashover
