#include "algorithms/paths/hop_spreads.hpp"

#include <algorithm>
#include <utility>

#include "algorithms/paths/cycle_method.hpp"
#include "algorithms/paths/each_node.hpp"

namespace flashover {
namespace {

constexpr std::size_t kWalkedAtOnce = 256;
constexpr std::size_t kListedAtOnce = 16;

}  // namespace

HopSpreads::HopSpreads(Backend& backend, const AlgorithmOptions& options, const PathSteps& out,
                       Progress& progress)
    : diffusion_(backend.diffusion()),
      out_(out),
      progress_(progress),
      hops_(useful_hops(diffusion_.graph(), options)) {
  ShortPaths paths = weigh_short_paths(diffusion_, hops_, progress);
  if (hops_ <= kExactHops) {
    spreads_ = std::move(paths.all);
    return;
  }
  // A longer path is a walk, followed by a path of exactly four arcs.
  spreads_ = sum_over_walks(diffusion_, paths.longest, hops_ - kExactHops, progress);
  for (NodeId v = 0; v < spreads_.size(); ++v) spreads_[v] += paths.all[v] - paths.longest[v];
  short_paths_ = std::move(paths.all);
  is_settled_.resize(spreads_.size());
  if (options.prune > 0) {
    long_paths_.emplace(backend, options, progress);
  } else {
    searches_ = std::vector(diffusion_.threads(), PathLister(diffusion_, 0, progress));
  }
}

std::size_t HopSpreads::batch() const {
  if (hops_ <= kExactHops) return 1;
  return long_paths_ ? kWalkedAtOnce : kListedAtOnce;
}

void HopSpreads::settle(std::span<const NodeId> nodes) {
  if (hops_ <= kExactHops) return;
  NodeSet fresh;
  for (const NodeId node : nodes) {
    if (!is_settled_[node]) fresh.push_back(node);
    is_settled_[node] = true;
  }
  if (fresh.empty()) return;

  std::vector<double> found(fresh.size());
  if (long_paths_) {
    found = long_paths_->estimate(fresh, progress_);
    for (std::size_t i = 0; i < fresh.size(); ++i) found[i] += short_paths_[fresh[i]];
  } else {
    progress_.begin("listing paths", fresh.size());
    for_each_node(fresh.size(), diffusion_.threads(), progress_, [&](int worker, NodeId i) {
      found[i] = searches_[worker].spread(out_, fresh[i], hops_);
    });
  }
  for (std::size_t i = 0; i < fresh.size(); ++i) {
    spreads_[fresh[i]] = std::min(spreads_[fresh[i]], found[i]);
  }
}

}  // namespace flashover
