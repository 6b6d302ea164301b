#include "cpu/cpu_family.hpp"

#include <utility>

namespace flashover::cpu {

Family::Family(ReverseSampler& sampler, NodeId node_count, NodeSet candidates, NodeSet sentinels)
    : sampler_(sampler), candidates_(std::move(candidates)), sentinels_(std::move(sentinels)) {
  harvest_.counts.assign(node_count, 0);
}

void Family::add(const ReversePass& pass, SampleRange range, Progress& progress) {
  cover_.reset();
  stopped_ += sampler_.sample(pass, range, sentinels_, candidates_, &harvest_, progress);
}

std::vector<Pick> Family::cover(std::span<const Coverage> bonuses, NodeId count,
                                Progress& progress) {
  std::vector<Coverage> worths(candidates_.size());
  for (std::size_t i = 0; i < worths.size(); ++i) {
    worths[i] = bonuses[i] + harvest_.counts[candidates_[i]] * kOneSet;
  }
  cover_.emplace(harvest_.shared, std::move(worths));
  std::vector<Pick> picks = cover_->pick_greedily(count, progress);
  for (Pick& pick : picks) pick.node = candidates_[pick.node];
  return picks;
}

}  // namespace flashover::cpu
