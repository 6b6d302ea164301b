#include "algorithms/paths/long_paths.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/paths/cycle_method.hpp"

namespace flashover {

std::uint32_t useful_hops(const Graph& graph, const AlgorithmOptions& options) {
  return std::min(options.hops, graph.node_count() - 1);
}

LongPaths::LongPaths(Backend& backend, const AlgorithmOptions& options, Progress& progress)
    : walk_count_(options.walks),
      rng_seed_(options.rng_seed),
      tables_(backend.diffusion(), kExactHops + 1,
              useful_hops(backend.diffusion().graph(), options), progress),
      walks_(backend.new_random_walks()) {
  if (walk_count_ == 0) throw UsageError("--walks must be at least 1");
  walks_->load(tables_);
}

std::vector<double> LongPaths::estimate(std::span<const NodeId> nodes, Progress& progress) {
  progress.begin("random walks", nodes.size() * walk_count_);
  std::vector<double> worth(nodes.size());
  Stream stream{rng_seed_, Stream::Purpose::kSelection};
  for (std::uint64_t left = walk_count_; left > 0; ++stream.round) {
    const auto count =
        static_cast<std::uint32_t>(std::min<std::uint64_t>(left, RandomWalks::kMostWalks));
    const std::vector<double> sums = walks_->sum_totals(nodes, stream, count, progress);
    for (std::size_t i = 0; i < nodes.size(); ++i) worth[i] += sums[i];
    left -= count;
  }
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    worth[i] = worth[i] / static_cast<double>(walk_count_) * tables_.guide(nodes[i]);
    if (!std::isfinite(worth[i])) {
      throw InputError("the paths weigh more than a number can hold; give fewer --hops");
    }
  }
  return worth;
}

}  // namespace flashover
