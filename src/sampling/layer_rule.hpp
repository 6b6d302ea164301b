// The non-progressive process is a cascade on a layered graph, whose nodes are the sites and whose
// arcs lead from each step to the next (Kempe, Kleinberg and Tardos, 2003, section 5).
#pragma once

#include "sampling/random.hpp"

namespace flashover {

// The world in which the graph's own arcs fall as those that lead into layer `layer` do. Layers are
// numbered from 0, so this is 1 or more. IC draws by source, and the other models by target.
FLASHOVER_HOST_DEVICE World world_into_layer(World world, Model model, NodeId node_count,
                                             std::uint32_t layer) {
  return skip(world, (model == Model::kIndependentCascade ? layer - 1 : layer) * node_count);
}

}  // namespace flashover
