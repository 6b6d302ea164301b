// Checks arrays that came from outside against the promises that all code relies on.
#pragma once

#include "graph/graph.hpp"
#include "graph/multigraph.hpp"

namespace flashover {

// Whether the names are not empty, are UTF-8, and ascend, on which finding one relies.
bool are_sound(const NodeNames::Arrays& names, int threads);

// Whether the rows of both directions ascend and stay in range, with no weight above 1 and, if
// `bounded`, no node's in-weights summing to more.
bool is_sound(const Graph& graph, bool bounded, int threads);

// Whether the repeats and values fit the arcs, which must be sound themselves, and each value is
// from 0 to `largest_value`.
bool has_sound_edges(const Multigraph& ties, double largest_value, int threads);

}  // namespace flashover
