// SPIN: the nodes of highest Shapley value, skipping neighbours of earlier picks while others
// remain (Narayanam and Narahari, as compared in Chen, Yuan and Zhang, ICDM 2010).
//
// A node's Shapley value is its mean gain when the eligible nodes join the active ones in a random
// order. One cascade, continued from each node in turn, gives all gains of an order in a world.
// A gain depends above all on how early the node comes, so each shuffle is used in several
// rotations, which spread every node evenly over the order.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "algorithms/entry_points.hpp"
#include "algorithms/top_nodes.hpp"
#include "backend/cascade_record.hpp"
#include "backend/fixed_worlds.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kWorldsPerOrder = 8;  // What a backend can run side by side.
constexpr std::uint64_t kRotations = 16;

// By default, as many orders as walk this many nodes and arcs, within these limits.
constexpr std::uint64_t kDefaultWork = 1 << 26;
constexpr std::uint64_t kLeastOrders = 64;
constexpr std::uint64_t kMostOrders = 10'000;

std::uint64_t default_orders(const Graph& graph) {
  return std::clamp(kDefaultWork / (graph.node_count() + graph.arc_count()), kLeastOrders,
                    kMostOrders);
}

class ShapleySample {
 public:
  ShapleySample(Backend& backend, std::uint64_t rng_seed)
      : backend_(backend),
        stream_{rng_seed, Stream::Purpose::kSelection},
        request_{backend.diffusion().question().active, backend.diffusion().eligible_sites()},
        sums_(backend.diffusion().graph().node_count()) {}

  std::uint64_t orders() const { return orders_; }

  void add_order(Progress& progress) {
    next_order();
    const SampleRange worlds = {orders_ * kWorldsPerOrder, (orders_ + 1) * kWorldsPerOrder};
    const CascadeRecord record = backend_.record_cascades(request_, stream_, worlds, progress);
    for (std::size_t i = 0; i < request_.additions.size(); ++i) {
      sums_[request_.additions[i]] +=
          static_cast<Gain>(record.prefixes[i + 1].sum) - static_cast<Gain>(record.prefixes[i].sum);
    }
    ++orders_;
  }

  Scores values() const {
    const auto runs = static_cast<double>(orders_ * kWorldsPerOrder);
    const double unit = backend_.diffusion().values().unit();
    Scores scores;
    for (const Gain sum : sums_) scores.by_node.push_back(static_cast<double>(sum) / runs * unit);
    return scores;
  }

 private:
  void next_order() {
    NodeSet& order = request_.additions;
    const std::uint64_t turn = orders_ % kRotations;
    if (turn > 0) {
      const auto start_of = [&](std::uint64_t number) {
        return number * order.size() / kRotations;
      };
      std::rotate(order.begin(), order.begin() + (start_of(turn) - start_of(turn - 1)),
                  order.end());
      return;
    }
    const Stream shuffle = {stream_.rng_seed, stream_.purpose,
                            static_cast<std::uint32_t>(1 + orders_ / kRotations)};
    for (std::size_t size = order.size(); size > 1; --size) {
      std::swap(order[size - 1], order[sample_of(shuffle, size).spare_bits % size]);
    }
  }

  Backend& backend_;
  Stream stream_;
  RecordRequest request_;
  std::vector<Gain> sums_;  // By node.
  std::uint64_t orders_ = 0;
};

// Nodes are neighbours if an arc joins them either way.
void pick_apart(const Diffusion& diffusion, const Scores& scores, NodeId k, Selection& selection) {
  const Graph& graph = diffusion.graph();
  Selection ranking;
  take_top(diffusion, scores, graph.node_count(), ranking);
  std::vector<bool> is_neighbour(graph.node_count());
  std::vector<Seed> skipped;
  for (const Seed& seed : ranking.seeds) {
    if (selection.seeds.size() == k) return;
    if (is_neighbour[seed.node]) {
      skipped.push_back(seed);
      continue;
    }
    selection.seeds.push_back(seed);
    for (const NodeId node : graph.out().neighbours_of(seed.node)) is_neighbour[node] = true;
    for (const NodeId node : graph.in().neighbours_of(seed.node)) is_neighbour[node] = true;
  }
  skipped.resize(k - selection.seeds.size());
  selection.seeds.insert(selection.seeds.end(), skipped.begin(), skipped.end());
}

}  // namespace

void select_spin(Backend& backend, const AlgorithmOptions& options, Progress& progress,
                 Selection& selection) {
  const Diffusion& diffusion = backend.diffusion();
  const std::uint64_t orders = options.samples.value_or(default_orders(diffusion.graph()));
  if (orders == 0) throw UsageError("'spin' needs at least one sample");
  ShapleySample sample(backend, options.rng_seed);
  const auto conclude = [&] {
    if (sample.orders() < options.samples.value_or(kMostOrders)) {
      selection.notes.push_back(
          fmt::format("the Shapley values are from {} permutations", sample.orders()));
    }
    pick_apart(diffusion, sample.values(), options.k, selection);
  };
  try {
    progress.begin("sampling permutations", orders * kWorldsPerOrder);
    while (sample.orders() < orders) sample.add_order(progress);
  } catch (const Interrupted&) {
    if (sample.orders() > 0) conclude();
    throw;
  }
  conclude();
}

}  // namespace flashover
