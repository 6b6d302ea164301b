// Distance centrality, a baseline of Kempe, Kleinberg and Tardos (KDD 2003): the mean number of
// hops from a node to the others, where one that it cannot reach counts as n hops away.
//
// Breadth-first searches run backwards from 512 targets at once. Each node holds a bit for every
// target within the current number of hops, and a level ORs in the bits of its out-neighbours
// (after Then et al., VLDB 2014). On a large graph, the targets are a random sample.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "algorithms/entry_points.hpp"
#include "algorithms/simple/random.hpp"
#include "algorithms/top_nodes.hpp"
#include "support/parallel.hpp"

namespace flashover {
namespace {

constexpr double kMostExactWork = 0x1p36;  // Nodes, times nodes and arcs.
constexpr NodeId kSampledTargets = 4096;

class Searches {
 public:
  static constexpr std::size_t kTargets = 512;  // A cache line of bits.

  Searches(const Diffusion& diffusion, Progress& progress)
      : graph_(diffusion.graph()),
        threads_(diffusion.threads()),
        progress_(progress),
        counts_(graph_.node_count()),
        is_listed_(graph_.node_count()),
        hops_saved_(graph_.node_count()) {}

  // Over all targets so far but the node itself, by how much its distances fall short of n.
  std::uint64_t hops_saved(NodeId node) const { return hops_saved_[node]; }

  void run(std::span<const NodeId> targets) {
    for (Buffer<Bits>* const bits : {&reached_, &next_}) bits->assign(graph_.node_count(), Bits{});
    std::ranges::fill(counts_, 0);
    changed_.assign(targets.begin(), targets.end());
    for (std::size_t i = 0; i < targets.size(); ++i) {
      reached_[targets[i]][i / 64] = std::uint64_t{1} << (i % 64);
      counts_[targets[i]] = 1;
    }
    for (NodeId hops = 1; !changed_.empty(); ++hops) {
      list_nodes_that_may_change();
      parallel_blocks(threads_, listed_.size(), kNodesPerBlock,
                      [&](int /*worker*/, std::uint64_t begin, std::uint64_t end) {
                        for (; begin < end; ++begin) {
                          is_listed_[listed_[begin]] = extend(listed_[begin], hops, targets.size());
                        }
                        progress_.check();
                      });
      reached_.swap(next_);
      changed_.clear();
      for (const NodeId v : listed_) {
        if (std::exchange(is_listed_[v], 0) != 0) changed_.push_back(v);
      }
    }
  }

 private:
  using Bits = std::array<std::uint64_t, kTargets / 64>;

  static constexpr std::uint64_t kNodesPerBlock = 2048;

  // The list includes the nodes that just changed, so next_ is up to date for all that it omits.
  void list_nodes_that_may_change() {
    // From so many on, listing their in-neighbours costs more than it saves.
    if (changed_.size() > graph_.node_count() / 16) {
      listed_.resize(graph_.node_count());
      std::iota(listed_.begin(), listed_.end(), 0);
      return;
    }
    listed_.clear();
    const auto list = [&](NodeId v) {
      if (std::exchange(is_listed_[v], 1) == 0) listed_.push_back(v);
    };
    for (const NodeId v : changed_) {
      list(v);
      std::ranges::for_each(graph_.in().neighbours_of(v), list);
    }
  }

  // Whether any target is exactly `hops` from the node.
  bool extend(NodeId node, NodeId hops, std::size_t target_count) {
    Bits bits = reached_[node];
    if (counts_[node] < target_count) {
      for (const NodeId v : graph_.out().neighbours_of(node)) {
        for (std::size_t i = 0; i < bits.size(); ++i) bits[i] |= reached_[v][i];
      }
    }
    next_[node] = bits;
    unsigned found = 0;
    for (std::size_t i = 0; i < bits.size(); ++i) {
      if (bits[i] != reached_[node][i]) found += std::popcount(bits[i] ^ reached_[node][i]);
    }
    counts_[node] += found;
    hops_saved_[node] += std::uint64_t{found} * (graph_.node_count() - hops);
    return found > 0;
  }

  const Graph& graph_;
  int threads_;
  Progress& progress_;

  // By node.
  Buffer<Bits> reached_;
  Buffer<Bits> next_;
  std::vector<std::uint32_t> counts_;    // Of the bits in reached_.
  std::vector<std::uint8_t> is_listed_;  // After a level's work: whether the node changed.
  std::vector<std::uint64_t> hops_saved_;

  NodeSet changed_;
  NodeSet listed_;
};

}  // namespace

Scores rank_by_distance(Backend& backend, const AlgorithmOptions& options, Progress& progress) {
  const Graph& graph = backend.diffusion().graph();
  const NodeId nodes = graph.node_count();
  Scores scores = {.by_node = std::vector<double>(nodes), .lower_is_better = true};
  NodeSet targets(nodes);
  std::iota(targets.begin(), targets.end(), 0);
  const double work = nodes * static_cast<double>(nodes + graph.arc_count());
  if (work > kMostExactWork && nodes > kSampledTargets) {
    targets = draw_nodes(targets, kSampledTargets, options.rng_seed);
    std::ranges::sort(targets);
    scores.notes.push_back(
        fmt::format("the graph is large, so mean distances are estimated from a sample of {} nodes",
                    targets.size()));
  }

  progress.begin("measuring distances", targets.size());
  Searches searches(backend.diffusion(), progress);
  for (std::size_t first = 0; first < targets.size(); first += Searches::kTargets) {
    const std::size_t count = std::min(Searches::kTargets, targets.size() - first);
    searches.run(std::span(targets).subspan(first, count));
    progress.advance(count);
  }

  for (NodeId v = 0; v < nodes; ++v) {
    const std::uint64_t others = targets.size() - (std::ranges::binary_search(targets, v) ? 1 : 0);
    if (others == 0) continue;
    const std::uint64_t total_hops = others * nodes - searches.hops_saved(v);
    scores.by_node[v] = static_cast<double>(total_hops) / static_cast<double>(others);
  }
  return scores;
}

void select_distance(Backend& backend, const AlgorithmOptions& options, Progress& progress,
                     Selection& selection) {
  take_top(backend.diffusion(), rank_by_distance(backend, options, progress), options.k, selection);
}

}  // namespace flashover
