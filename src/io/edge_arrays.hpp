// Edges from a caller's arrays, checked as those of a file are.
#pragma once

#include "flashover/network.hpp"
#include "graph/edge_list.hpp"

namespace flashover {

// Throws UsageError for arrays that do not fit together, and InputError for what they hold.
EdgeList copy_edges(const EdgeArrays& arrays, const LoadOptions& options);

}  // namespace flashover
