#include "algorithms/coverage_sample.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>
#include <utility>

namespace flashover {
namespace {

constexpr int kDualSteps = 20;

Coverage sum_of_gains(std::span<const Pick> picks) {
  Coverage sum = 0;
  for (const Pick& pick : picks) sum += pick.gain;
  return sum;
}

// After any greedy prefix, k more nodes add at most k times the best gain left. This is the bound
// behind 1 - 1/e, so the certificate never does worse than that.
Coverage prefix_bound(std::span<const Pick> picks, Coverage best_outsider) {
  __uint128_t best = std::numeric_limits<Coverage>::max();
  Coverage prefix = 0;
  for (const Pick& pick : picks) {
    best = std::min(best, prefix + __uint128_t{picks.size()} * std::max(pick.gain, best_outsider));
    prefix += pick.gain;
  }
  return static_cast<Coverage>(best);
}

}  // namespace

CoverageScale::CoverageScale(const ReverseTables& tables, std::uint64_t sets)
    : tables_(&tables),
      per_mass_(static_cast<double>(sets * kOneSet) / static_cast<double>(tables.total_mass())),
      unit_(1 / (per_mass_ * kCertain)) {}

NodeSet nodes_scoring(Coverage least_score, std::span<const std::uint32_t> set_counts,
                      const CoverageScale& scale, std::span<const Seed> sentinels) {
  NodeSet nodes;
  for (NodeId v = 0; v < set_counts.size(); ++v) {
    if (scale.score(v, set_counts[v]) >= least_score) nodes.push_back(v);
  }
  for (const Seed& sentinel : sentinels) std::erase(nodes, sentinel.node);
  return nodes;
}

CoverageSample::CoverageSample(Backend& backend, NodeId k, std::vector<Seed> sentinels,
                               NodeSet candidates, const Stream& stream)
    : backend_(backend),
      k_(k),
      sentinels_(std::move(sentinels)),
      candidates_(std::move(candidates)),
      stream_(stream),
      family_(backend.new_family(candidates_, nodes_of(sentinels_))) {}

void CoverageSample::grow_to(std::uint64_t size, Progress& progress) {
  const std::uint64_t more = size - size_;
  progress.begin("sampling", more);
  family_->add({stream_, more}, {0, more}, progress);
  ++stream_.round;
  size_ = size;
}

std::uint64_t CoverageSample::kept_members() {
  const auto counts = family_->set_counts();
  std::uint64_t members = 0;
  for (const NodeId node : candidates_) members += counts[node];
  return members;
}

// Makes k picks on top of the sentinels: the bound needs that many, and the surplus prices them.
GreedyCover CoverageSample::pick(Progress& progress) {
  progress.begin("picking seeds");
  const CoverageScale units = scale();
  std::vector<Coverage> bonuses(candidates_.size());
  std::ranges::transform(candidates_, bonuses.begin(), [&](NodeId v) { return units.bonus(v); });
  picks_ = family_->cover(bonuses, std::min(k_, static_cast<NodeId>(bonuses.size())), progress);
  list_outsiders(picks_.back().gain / 2);

  // The sentinels' joint gain is known well, and all but the first are small parts of it.
  GreedyCover cover{sentinels_};
  if (!sentinels_.empty()) {
    double& first = cover.seeds.front().gain = units.nodes(sentinel_coverage());
    for (const Seed& later : std::span(sentinels_).subspan(1)) first -= later.gain;
  }
  const auto taken = std::span(picks_).first(k_ - sentinels_.size());
  for (const Pick& pick : taken) cover.seeds.push_back({pick.node, units.nodes(pick.gain)});
  cover.total = units.nodes(sentinel_coverage() + sum_of_gains(taken));
  cover.last_gain = units.nodes(picks_.back().gain);
  cover.displaced = units.nodes(sum_of_gains(std::span(picks_).subspan(taken.size())));
  cover.overlooked = units.nodes(outsider_excess(picks_.back().gain));
  return cover;
}

// Projected subgradient descent on the dual, with Polyak's step toward the greedy value.
double CoverageSample::bound_optimum(double enough, Progress& progress) {
  progress.begin("bounding the optimum", kDualSteps);
  const Coverage fixed = sentinel_coverage();
  const Coverage greedy = sum_of_gains(picks_);
  const Coverage best_outsider =
      outsider_scores_.empty() ? outsiders_from_ : outsider_scores_.front();
  Coverage best = prefix_bound(picks_, best_outsider);
  DualPoint point = family_->start_dual();
  for (int step = 0;; ++step) {
    best = std::min(best, point.bound + outsider_excess(point.least_load));
    if (step == kDualSteps || point.squared_slopes == 0 || scale().nodes(fixed + best) <= enough) {
      return scale().nodes(fixed + best);
    }
    point = family_->step_dual(std::min((point.bound - greedy) / point.squared_slopes, kOneSet));
    progress.advance(1);
  }
}

// A node's spread alone is at least its gain at any pick, so it takes only a margin for noise, and
// one for the dual, whose k-th load settles a little below the last gain.
NodeSet CoverageSample::plausible_candidates(std::span<const Seed> sentinels) {
  const auto last_gain = static_cast<double>(picks_.back().gain);
  const double least = 0.85 * last_gain - 2.5 * std::sqrt(last_gain * kOneSet);
  const bool is_comparable = sentinels.size() == sentinels_.size();
  return nodes_scoring(is_comparable && least > 0 ? static_cast<Coverage>(least) : 0,
                       family_->set_counts(), scale(), sentinels);
}

Coverage CoverageSample::sentinel_coverage() {
  Coverage coverage = family_->stopped_sets() * kOneSet;
  for (const Seed& sentinel : sentinels_) coverage += scale().bonus(sentinel.node);
  return coverage;
}

void CoverageSample::list_outsiders(Coverage least_score) {
  const CoverageScale units = scale();
  const auto counts = family_->set_counts();
  const NodeSet strong = nodes_scoring(least_score, counts, units, sentinels_);
  NodeSet outsiders;
  std::ranges::set_difference(strong, candidates_, std::back_inserter(outsiders));
  outsider_scores_.clear();
  for (const NodeId v : outsiders) outsider_scores_.push_back(units.score(v, counts[v]));
  std::ranges::sort(outsider_scores_, std::greater());
  outsiders_from_ = least_score;
}

// The most that outsiders gain by replacing k candidates that are each worth `level` or more.
Coverage CoverageSample::outsider_excess(Coverage level) {
  if (level < outsiders_from_) list_outsiders(level / 2);
  Coverage excess = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(k_, outsider_scores_.size()); ++i) {
    excess += std::max(outsider_scores_[i], level) - level;
  }
  return excess;
}

}  // namespace flashover
