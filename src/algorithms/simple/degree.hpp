#pragma once

#include <vector>

#include "graph/graph.hpp"

namespace flashover {

// By node, with each parallel edge counted.
std::vector<double> out_degrees(const Graph& graph);

}  // namespace flashover
