#pragma once

#include "algorithms/selection.hpp"

namespace flashover {

// Adds the `count` best eligible nodes to `selection` (ties to the earlier), and the scores' notes.
void take_top(const Diffusion& diffusion, const Scores& scores, NodeId count, Selection& selection);

}  // namespace flashover
