// Graphs: from a file, from arrays or from a recipe, and back to a file.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "flashover/adjacency.hpp"
#include "flashover/load_options.hpp"
#include "flashover/progress.hpp"

namespace flashover {

// Edge i says that sources[i] influences targets[i]. Nothing here is kept after the call.
struct EdgeArrays {
  std::span<const NodeId> sources;
  std::span<const NodeId> targets;
  std::span<const double> weights = {};  // As a file's weight column: one for each edge, or none.

  // By default one more than the largest number above, or the number of names.
  std::optional<NodeId> node_count = {};

  // Without names, node i has the id i and the name "i". With them, ids follow the order of the
  // names, as for a file: look them up with SiteNames.
  std::span<const std::string> names = {};
};

struct RandomGraph {
  std::string kind;  // "power-law", "rmat" or "random".
  NodeId nodes;
  ArcId arcs;
  std::uint64_t rng_seed = 1;
};

// What was read, and how.
struct NetworkInfo {
  std::string format;     // Empty where there was no file.
  std::string direction;  // "directed", "undirected" or "mixed".
  std::string weights;    // The scheme that was used, never "auto".
  std::optional<std::uint64_t> weight_seed;
  ArcId self_loops;                // Dropped.
  ArcId merged_edges;              // Parallel edges beyond the first of each arc.
  std::string summary;             // All of that in a line.
  std::vector<std::string> notes;  // All that was guessed.
};

struct DegreeFigures {
  NodeId least = 0;
  NodeId median = 0;
  NodeId most = 0;
  NodeId hub = 0;  // The first node of the highest degree.
};

struct NetworkStatistics {
  DegreeFigures out;
  DegreeFigures in;
  NodeId isolated_nodes = 0;
  NodeId components = 0;  // Weakly connected ones: direction is ignored.
  NodeId largest_component = 0;
  double least_weight = 0;  // All three are 0 without arcs.
  double mean_weight = 0;
  double largest_weight = 0;
};

struct NetworkData;

// Immutable. Copies share their memory, and any number of threads and engines may use one at once.
class FLASHOVER_API Network {
 public:
  // Any format of the command line. `path` is "-" for standard input.
  static Network load(const std::string& path, const LoadOptions& options = {},
                      Progress* progress = nullptr);
  static Network from_edges(const EdgeArrays& edges, const LoadOptions& options = {},
                            Progress* progress = nullptr);
  static Network generate(const RandomGraph& recipe, const LoadOptions& options = {},
                          Progress* progress = nullptr);

  NodeId node_count() const;
  ArcId arc_count() const;
  const Adjacency& out() const;  // Whom each node influences.
  const Adjacency& in() const;   // Who influences each node.

  const NetworkInfo& info() const;
  NetworkStatistics statistics() const;

  // As NetworkWriter does.
  void save(const std::string& path, std::string_view format = {},
            Progress* progress = nullptr) const;

 private:
  friend struct NetworkData;
  explicit Network(std::shared_ptr<const NetworkData> data);

  std::shared_ptr<const NetworkData> data_;
};

// A graph file that appears whole or not at all. It is opened at once, so that a bad destination
// shows before a long load.
class FLASHOVER_API NetworkWriter {
 public:
  // `path` is "-" for standard output. `format` is "edgelist", "csv", "graphml" or "flo"; by
  // default it goes by the end of `path`.
  explicit NetworkWriter(const std::string& path, std::string_view format = {});
  ~NetworkWriter();

  // Once. A text file gets the weight column as it was read, or the probabilities if a scheme was
  // named.
  void write(const Network& network, Progress* progress = nullptr);

 private:
  struct File;
  std::unique_ptr<File> file_;
};

}  // namespace flashover
