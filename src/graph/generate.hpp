// Random graphs for tests and benchmarks.
#pragma once

#include <cstdint>
#include <string_view>

#include "flashover/progress.hpp"
#include "graph/edge_list.hpp"

namespace flashover {

enum class GraphKind : std::uint8_t {
  kPowerLaw,  // Chung and Lu's model: degrees follow a power law of exponent 3.
  kRmat,      // Chakrabarti, Zhan and Faloutsos's, with the quadrants of Graph500.
  kRandom,    // Erdős and Rényi's: every arc is as likely as any other.
};

// Throws UsageError for an unknown name.
GraphKind graph_kind_named(std::string_view name);

struct GraphRecipe {
  GraphKind kind;
  NodeId nodes;
  ArcId arcs;
  std::uint64_t seed;
};

// Throws UsageError where the nodes cannot hold so many arcs.
void check_recipe(const GraphRecipe& recipe);

// Exactly `arcs` distinct arcs without self loops, the same for any thread count.
EdgeList generate_graph(const GraphRecipe& recipe, int threads, Progress& progress);

}  // namespace flashover
