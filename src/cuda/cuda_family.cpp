#include "cuda/cuda_family.hpp"

#include <utility>

#include "cuda/greedy_cover.hpp"
#include "cuda/reverse_sets.hpp"

namespace flashover::gpu {

Family::Family(Sampler& sampler, ResidentGraph& graph, NodeId node_count, NodeSet candidates,
               const NodeSet& sentinels)
    : device_(sampler.device()),
      sampler_(sampler),
      graph_(graph),
      candidates_(std::move(candidates)),
      store_(device_, node_count, candidates_, sentinels),
      bonuses_(device_, candidates_.size(), "the candidates"),
      scores_(device_, candidates_.size(), "the candidates"),
      held_(device_, 0, "the reverse sets") {}

void Family::add(const ReversePass& pass, SampleRange range, Progress& progress) {
  dual_.reset();
  held_.resize(0, 0);
  set_counts_.clear();
  shared_sets_.clear();
  store_reverse_sets(sampler_, graph_.reverse(), store_, pass, range, progress);
}

std::span<const std::uint32_t> Family::set_counts() {
  if (set_counts_.empty()) set_counts_ = store_.set_counts().download();
  return set_counts_;
}

const SetList& Family::shared_sets() {
  if (shared_sets_.size() == 0) shared_sets_ = store_.download_shared_sets();
  return shared_sets_;
}

std::vector<Pick> Family::cover(std::span<const Coverage> bonuses, NodeId count,
                                Progress& progress) {
  dual_.reset();
  const SharedSets shared = store_.shared_sets();
  if (held_.size() != shared.count) held_.resize(shared.count, 0);
  bonuses_.upload(bonuses);
  reset_scores();
  pick_count_ = count;
  std::vector<Pick> picks;
  for (const Score& best : pick_greedily(device_, shared, scores_, count, held_, progress)) {
    picks.push_back({candidates_.at(best.candidate), best.amount});
  }
  return picks;
}

// From full weights, a full step takes just the sets with two picks or more to 0.
DualPoint Family::start_dual() {
  reset_scores();
  return dual_.emplace(device_, store_.shared_sets(), pick_count_, scores_, held_).step(kOneSet);
}

void Family::reset_scores() {
  appraise_candidates(device_, store_.candidates(), bonuses_, store_.set_counts(), scores_);
}

}  // namespace flashover::gpu
