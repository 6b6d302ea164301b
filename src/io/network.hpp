// The steps from a list of edges to a loaded graph, each of which adds to the report.
#pragma once

#include "io/load.hpp"

namespace flashover {

// Gives the threads their number, and makes the model IC or LT, as the steps below need.
void settle(LoadOptions& options);

WeightRule requested_rule(const LoadOptions& options);

// Applies --undirected and --reverse.
Multigraph build_ties(EdgeList list, const LoadOptions& options, Progress& progress,
                      LoadReport& report);

// By `report.weights`, which may still be kAuto.
LoadedNetwork weigh_ties(const Multigraph& ties, LoadReport report, int threads,
                         Progress& progress);

LoadedNetwork assemble(const Graph& graph, const Multigraph& ties, LoadReport report);

// All of the steps, for edges that come from no file.
LoadedNetwork make_network(EdgeList list, LoadOptions options, Progress& progress);

}  // namespace flashover
