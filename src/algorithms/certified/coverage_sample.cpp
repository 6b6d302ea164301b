#include "algorithms/certified/coverage_sample.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <limits>
#include <numeric>
#include <utility>

namespace flashover {
namespace {

constexpr int kMostDualSteps = 200;
// After this many steps that close less than a fiftieth of the gap, the steps are halved.
constexpr int kDualPatience = 5;
constexpr int kMostHalvings = 4;

Coverage sum_of_gains(std::span<const Pick> picks) {
  Coverage sum = 0;
  for (const Pick& pick : picks) sum += pick.gain;
  return sum;
}

// The sentinels' joint gain is known well, and their parts of it only roughly.
std::vector<Seed> apportion(double joint_gain, std::span<const Sentinel> sentinels) {
  double rough_sum = 0;
  for (const Sentinel& sentinel : sentinels) rough_sum += sentinel.gain;
  std::vector<Seed> seeds;
  for (const Sentinel& sentinel : sentinels) {
    seeds.push_back({sentinel.node, joint_gain * (sentinel.gain / rough_sum)});
  }
  std::ranges::stable_sort(seeds, std::greater(), &Seed::gain);
  return seeds;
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

CoverageSample::CoverageSample(Backend& backend, NodeId k, std::vector<Sentinel> sentinels,
                               NodeSet candidates, const Stream& stream)
    : backend_(backend),
      k_(k),
      sentinels_(std::move(sentinels)),
      stopping_nodes_(stopping_nodes(sentinels_)),
      candidates_(std::move(candidates)),
      stream_(stream),
      family_(backend.new_family(candidates_, stopping_nodes_)) {}

void CoverageSample::grow_to(std::uint64_t size, Progress& progress) {
  const std::uint64_t more = size - size_;
  progress.begin("sampling", more);
  family_->add({stream_, more}, {0, more}, progress);
  ++stream_.round;
  size_ = size;
}

std::uint64_t CoverageSample::kept_members() const {
  const auto counts = family_->set_counts();
  std::uint64_t members = 0;
  for (const NodeId node : candidates_) members += counts[node];
  return members;
}

// Makes k picks on top of the sentinels: the bound needs that many, and the surplus prices them.
GreedyCover CoverageSample::pick(Progress& progress) {
  progress.begin("picking seeds");
  const NodeScores score = scores();
  std::vector<Coverage> bonuses(candidates_.size());
  std::ranges::transform(candidates_, bonuses.begin(), [&](NodeId v) { return score.bonus(v); });
  picks_ = family_->cover(bonuses, std::min(k_, static_cast<NodeId>(bonuses.size())), progress);
  const Coverage last_gain = picks_.back().gain;
  list_outsiders(last_gain / 4 * 3);

  GreedyCover cover{apportion(score.in_nodes(stopped_coverage()), sentinels_)};
  const auto taken = std::span(picks_).first(k_ - sentinels_.size());
  for (const Pick& pick : taken) cover.seeds.push_back({pick.node, score.in_nodes(pick.gain)});
  cover.total = score.in_nodes(stopped_coverage() + sum_of_gains(taken));
  cover.last_gain = score.in_nodes(last_gain);
  cover.gain_error = std::sqrt(cover.last_gain * score.in_nodes(kOneSet));
  cover.displaced = score.in_nodes(sum_of_gains(std::span(picks_).subspan(taken.size())));
  cover.overlooked = score.in_nodes(outsider_excess(last_gain));
  const auto counts = family_->set_counts();
  const std::uint64_t members =
      std::accumulate(counts.begin(), counts.end(), family_->stopped_sets());
  cover.mean_set_size = static_cast<double>(members) / static_cast<double>(size_);
  return cover;
}

// Projected subgradient descent on the dual, with Polyak's step toward the greedy value. That value
// lies below the dual's least, so the step overshoots in the end, and is halved when it does.
double CoverageSample::bound_optimum(double enough, Progress& progress) {
  progress.begin("bounding the optimum");
  const NodeScores score = scores();
  const Coverage stopped = stopped_coverage();
  const Coverage greedy = sum_of_gains(picks_);
  Coverage best =
      prefix_bound(picks_, outsider_scores_.empty() ? outsiders_from_ : outsider_scores_.front());
  DualPoint point = family_->start_dual();
  Coverage gap_to_beat = point.bound - greedy;
  for (int step = 0, idle_steps = 0, halvings = 0;; ++step) {
    best = std::min(best, point.bound + outsider_excess(point.least_load));
    const double bound = score.in_nodes(stopped + best);
    const Coverage gap = point.bound - greedy;
    if (gap < gap_to_beat) {
      gap_to_beat = gap - gap / 50;
      idle_steps = 0;
    } else if (++idle_steps % kDualPatience == 0) {
      ++halvings;
    }
    const bool is_spent = step == kMostDualSteps || halvings > kMostHalvings;
    if (bound <= enough || point.squared_slopes == 0 || is_spent) return bound;
    point = family_->step_dual(std::min(gap / point.squared_slopes >> halvings, kOneSet));
    progress.check();
  }
}

// A node's spread alone is at least its gain at any pick, so it takes only a margin for noise, and
// one for the dual, whose k-th load settles a little below the last gain.
NodeSet CoverageSample::plausible_candidates() const {
  const auto last_gain = static_cast<double>(picks_.back().gain);
  const double least = std::max(0.85 * last_gain - 2 * std::sqrt(last_gain * kOneSet), 0.0);
  return scores().at_least(static_cast<Coverage>(least), stopping_nodes_);
}

NodeScores CoverageSample::scores() const {
  return {backend_.diffusion().reverse(), size_, family_->set_counts()};
}

Coverage CoverageSample::stopped_coverage() const {
  const NodeScores score = scores();
  Coverage coverage = family_->stopped_sets() * kOneSet;
  for (const NodeId node : stopping_nodes_) coverage += score.bonus(node);
  return coverage;
}

void CoverageSample::list_outsiders(Coverage least_score) {
  const NodeScores score = scores();
  NodeSet outsiders;
  std::ranges::set_difference(score.at_least(least_score, stopping_nodes_), candidates_,
                              std::back_inserter(outsiders));
  outsider_scores_.clear();
  for (const NodeId node : outsiders) outsider_scores_.push_back(score[node]);
  std::ranges::sort(outsider_scores_, std::greater());
  outsiders_from_ = least_score;
}

// The most that outsiders gain by replacing k candidates that are each worth `level` or more.
Coverage CoverageSample::outsider_excess(Coverage level) {
  if (level < outsiders_from_) list_outsiders(level / 4 * 3);
  Coverage excess = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(k_, outsider_scores_.size()); ++i) {
    excess += std::max(outsider_scores_[i], level) - level;
  }
  return excess;
}

}  // namespace flashover
