// From a file of any supported kind to a Graph, with an account of how it was read.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "graph/graph.hpp"
#include "graph/multigraph.hpp"
#include "graph/weights.hpp"
#include "io/bytes.hpp"
#include "support/progress.hpp"

namespace flashover {

// Each member is the command-line option of the same name.
struct LoadOptions {
  Model model = Model::kIndependentCascade;
  std::optional<bool> undirected;  // Unset: as the file says.
  bool reverse = false;
  bool simple = false;
  std::optional<bool> header;
  std::string columns;
  std::string input_format;
  std::string weights = "auto";
  std::uint64_t weight_seed = 1;
  int threads = 1;
};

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

struct LoadedGraph {
  Graph graph;
  LoadReport report;
};

// `path` is "-" for standard input. Throws InputError for a bad file, UsageError for a bad option.
LoadedGraph load_graph(const std::string& path, const LoadOptions& options, Progress& progress);

// With the ties behind the weights, which writing a graph takes and sampling does not.
struct LoadedNetwork : LoadedGraph {
  Multigraph ties;
};

LoadedNetwork load_network(Bytes file, const LoadOptions& options, Progress& progress);

// Throws the UsageError that loading would, without waiting for a long read.
void check_options(const LoadOptions& options);

}  // namespace flashover
