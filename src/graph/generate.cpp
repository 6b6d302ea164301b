// Draws every arc's source first, which fixes the out-degrees, and then each node's distinct
// targets from a stream of its own. No table of all arcs is needed to keep them distinct.
#include "graph/generate.hpp"

#include <Random123/philox.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <optional>
#include <vector>

#include "graph/counting_sort.hpp"
#include "text/spelling.hpp"

namespace flashover {
namespace {

// After this many draws that were taken already, fall back on uniform ones: in a dense graph, a
// skewed model would take forever to reach its unlikely arcs.
constexpr int kPatience = 32;

class RandomStream {
 public:
  RandomStream(std::uint64_t seed, std::uint64_t stream) : key_{{seed}}, counter_{{0, stream}} {}

  std::uint64_t bits() {
    if (counter_[0] % 2 == 0) block_ = r123::Philox2x64()(counter_, key_);
    return block_[counter_[0]++ % 2];
  }
  double uniform() { return static_cast<double>(bits() >> 11) * 0x1p-53; }
  NodeId below(NodeId bound) { return static_cast<NodeId>(uniform() * bound); }

 private:
  r123::Philox2x64::key_type key_;
  r123::Philox2x64::ctr_type counter_;
  r123::Philox2x64::ctr_type block_{};
};

// Each bit is 1 with the first chance where `given` has a 0, and with the second where it has a 1.
NodeId draw_rmat(NodeId nodes, NodeId given, std::array<double, 2> chances, RandomStream& random) {
  const int levels = static_cast<int>(std::bit_width(nodes - 1));
  for (;;) {
    NodeId node = 0;
    std::uint64_t bits = 0;
    for (int level = 0; level < levels; ++level, bits >>= 16) {
      if (level % 4 == 0) bits = random.bits();
      const bool one = static_cast<double>(bits & 0xFFFF) * 0x1p-16 < chances[given >> level & 1];
      node |= static_cast<NodeId>(one) << level;
    }
    if (node < nodes) return node;
  }
}

// A source if `source` is empty, else a target for it. Low numbers are the hubs.
NodeId draw_node(const GraphRecipe& recipe, std::optional<NodeId> source, int failures,
                 RandomStream& random) {
  if (recipe.kind == GraphKind::kRandom || failures >= kPatience) return random.below(recipe.nodes);
  if (recipe.kind == GraphKind::kPowerLaw) {
    const double root = random.uniform();
    return static_cast<NodeId>(root * root * recipe.nodes);
  }
  // The quadrants have the chances 0.57, 0.19, 0.19 and 0.05.
  return source ? draw_rmat(recipe.nodes, *source, {0.19 / 0.76, 0.05 / 0.24}, random)
                : draw_rmat(recipe.nodes, 0, {0.24, 0.24}, random);
}

Buffer<NodeId> draw_out_degrees(const GraphRecipe& recipe, RandomStream& random,
                                Progress& progress) {
  Buffer<NodeId> degrees(recipe.nodes, 0);
  for (ArcId arc = 0; arc < recipe.arcs; ++arc) {
    for (int failures = 0;; failures = std::min(failures + 1, kPatience)) {
      NodeId& degree = degrees[draw_node(recipe, std::nullopt, failures, random)];
      if (degree == recipe.nodes - 1) continue;
      ++degree;
      break;
    }
    if (arc % kRowBlock == 0) progress.advance(0);
  }
  return degrees;
}

// `taken` is all false before and after.
void draw_targets(const GraphRecipe& recipe, NodeId source, std::span<Edge> arcs,
                  std::vector<bool>& taken) {
  RandomStream random(recipe.seed, source + 1);
  for (Edge& arc : arcs) {
    arc = {source, source};
    for (int failures = 0; arc.target == source || taken[arc.target];
         failures = std::min(failures + 1, kPatience)) {
      arc.target = draw_node(recipe, source, failures, random);
    }
    taken[arc.target] = true;
  }
  for (const Edge& arc : arcs) taken[arc.target] = false;
}

// Real ids do not put the hubs side by side in memory.
Buffer<NodeId> shuffled_ids(NodeId nodes, RandomStream& random) {
  Buffer<NodeId> ids(nodes);
  std::iota(ids.begin(), ids.end(), 0);
  for (NodeId count = nodes; count > 1; --count)
    std::swap(ids[count - 1], ids[random.below(count)]);
  return ids;
}

}  // namespace

GraphKind graph_kind_named(std::string_view name) {
  if (name == "power-law") return GraphKind::kPowerLaw;
  if (name == "rmat") return GraphKind::kRmat;
  if (name == "random") return GraphKind::kRandom;
  throw UsageError(
      fmt::format("unknown kind of graph '{}'; {}", name,
                  advice_on(name, std::array<std::string_view, 3>{"power-law", "rmat", "random"})));
}

void check_recipe(const GraphRecipe& recipe) {
  if (recipe.nodes == 0) throw UsageError("--nodes must be at least 1");
  const ArcId most = ArcId{recipe.nodes} * (recipe.nodes - 1);
  if (recipe.arcs > most) {
    throw UsageError(fmt::format("--arcs can be at most {} with --nodes {}", most, recipe.nodes));
  }
}

EdgeList generate_graph(const GraphRecipe& recipe, int threads, Progress& progress) {
  check_recipe(recipe);
  progress.begin("drawing arcs", recipe.nodes);
  RandomStream random(recipe.seed, 0);
  const Buffer<NodeId> ids = shuffled_ids(recipe.nodes, random);
  const Buffer<NodeId> degrees = draw_out_degrees(recipe, random, progress);
  Buffer<ArcId> offsets(recipe.nodes);
  std::exclusive_scan(degrees.begin(), degrees.end(), offsets.begin(), ArcId{0});

  EdgeList list;
  list.names = NodeNames::numbered(recipe.nodes);
  list.edges.resize(recipe.arcs);
  std::vector<std::vector<bool>> taken(threads);
  parallel_blocks(threads, recipe.nodes, kRowBlock, [&](int worker, ArcId begin, ArcId end) {
    taken[worker].resize(recipe.nodes);
    for (auto source = static_cast<NodeId>(begin); source < end; ++source) {
      const std::span<Edge> arcs = std::span(list.edges).subspan(offsets[source], degrees[source]);
      draw_targets(recipe, source, arcs, taken[worker]);
      for (Edge& arc : arcs) arc = {ids[arc.source], ids[arc.target]};
    }
    progress.advance(end - begin);
  });
  return list;
}

}  // namespace flashover
