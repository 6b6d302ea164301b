// From a file of any supported kind to a Graph, with an account of how it was read.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "flashover/load_options.hpp"
#include "flashover/progress.hpp"
#include "graph/graph.hpp"
#include "graph/multigraph.hpp"
#include "graph/weights.hpp"
#include "io/bytes.hpp"

namespace flashover {

// The numbers are stored in .flo files.
enum class Direction : std::uint8_t { kDirected = 0, kUndirected = 1, kMixed = 2 };

struct LoadReport {
  std::string format;
  Direction direction = Direction::kDirected;
  WeightRule weights;  // Never kAuto; name() spells it for --weights.
  NodeId nodes = 0;
  ArcId arcs = 0;
  ArcId self_loops = 0;            // Dropped.
  ArcId merged_edges = 0;          // Parallel edges beyond the first of each arc.
  std::vector<std::string> notes;  // All that was guessed; safe to print.

  const char* direction_name() const;
  std::string summary() const;  // One line, without the notes.
};

struct LoadedNetwork {
  Graph graph;
  LoadReport report;
  Multigraph ties;  // Behind the weights: writing a graph takes them, and sampling does not.
};

// Throws InputError for a bad file, and UsageError for a bad option.
LoadedNetwork load_network(Bytes file, LoadOptions options, Progress& progress);

}  // namespace flashover
