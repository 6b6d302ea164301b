#include "sampling/walk_tables.hpp"

#include <algorithm>

#include "sampling/alias_pairing.hpp"
#include "support/parallel.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kNodesPerBlock = 2048;
constexpr double kLargestSum = 1e290;  // Leaves room to add up a row of them.

double weighted_sum(const Adjacency& out, NodeId v, std::span<const double> by_node) {
  double sum = 0;
  for (ArcId arc = out.offsets[v]; arc < out.offsets[v + 1]; ++arc) {
    sum += as_fraction(out.weights[arc]) * by_node[out.neighbours[arc]];
  }
  return sum;
}

}  // namespace

std::vector<double> sum_over_walks(const Diffusion& diffusion, std::span<const double> worth,
                                   std::uint32_t hops, Progress& progress) {
  const Adjacency& out = diffusion.graph().out();
  std::vector<double> sums(worth.begin(), worth.end());
  std::vector<double> longer(sums.size());
  progress.begin("summing walks", hops * sums.size());
  for (std::uint32_t hop = 0; hop < hops; ++hop) {
    parallel_blocks(diffusion.threads(), sums.size(), kNodesPerBlock, [&](int, auto v, auto end) {
      progress.advance(end - v);
      for (; v < end; ++v) {
        longer[v] = std::min(kLargestSum, worth[v] + weighted_sum(out, NodeId(v), sums));
      }
    });
    sums.swap(longer);
  }
  return sums;
}

WalkTables::WalkTables(const Diffusion& diffusion, std::uint32_t shortest, std::uint32_t longest,
                       Progress& progress)
    : shortest_(shortest),
      longest_(longest),
      targets_(diffusion.graph().out().neighbours.data()),
      stops_(diffusion.graph().node_count()),
      slots_(diffusion.graph().arc_count(), AliasSlot{}) {
  const Adjacency& out = diffusion.graph().out();
  std::vector<double> values(stops_.size());
  for (NodeId v = 0; v < values.size(); ++v) values[v] = diffusion.values()[v];
  guides_ = sum_over_walks(diffusion, values, longest, progress);

  const auto fill_block = [&](int /*worker*/, std::uint64_t begin, std::uint64_t end) {
    AliasPairing pairing;
    std::vector<double> shares;
    for (auto v = static_cast<NodeId>(begin); v < end; ++v) {
      stops_[v] = {out.offsets[v], 0, 0, 0};
      if (guides_[v] == 0) continue;
      const double beyond = weighted_sum(out, v, guides_);
      stops_[v].carry = beyond / guides_[v];
      stops_[v].yield = values[v] / guides_[v];
      if (beyond == 0) continue;
      stops_[v].degree = out.degree(v);
      shares.clear();
      for (ArcId arc = out.offsets[v]; arc < out.offsets[v + 1]; ++arc) {
        const double worth = as_fraction(out.weights[arc]) * guides_[out.neighbours[arc]];
        shares.push_back(worth / beyond * out.degree(v));
      }
      pairing.fill(shares, out.neighbours_of(v), v, slots_.data() + out.offsets[v]);
    }
    progress.check();
  };
  parallel_blocks(diffusion.threads(), stops_.size(), kNodesPerBlock, fill_block);
}

}  // namespace flashover
