#include "algorithms/certified/coverage_sample.hpp"

#include <array>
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
constexpr int kRecentSteps = 3;

// The last picks within a budget only fill it up. Up to this share of the gain, they set no level.
constexpr double kFillerShare = 0.01;

// With costs, up to this many sites all stay candidates, which allows a tighter bound.
constexpr NodeId kFewSites = 1024;

Coverage sum_of_gains(std::span<const Pick> picks) {
  Coverage sum = 0;
  for (const Pick& pick : picks) sum += pick.gain;
  return sum;
}

// What the stopping nodes gain together is known well, and the sentinels' parts of it only roughly.
std::vector<Seed> apportion(double joint_gain, bool is_all_theirs,
                            std::span<const Sentinel> sentinels) {
  double rough_sum = 0;
  for (const Sentinel& sentinel : sentinels) rough_sum += sentinel.gain;
  if (!is_all_theirs) joint_gain = std::min(joint_gain, rough_sum);
  std::vector<Seed> seeds;
  for (const Sentinel& sentinel : sentinels) {
    seeds.push_back({sentinel.node, joint_gain * (sentinel.gain / rough_sum)});
  }
  std::ranges::stable_sort(seeds, std::greater(), &Seed::gain);
  return seeds;
}

}  // namespace

CoverageSample::CoverageSample(Backend& backend, const Allowance& allowance,
                               std::vector<Sentinel> sentinels, NodeSet candidates,
                               const Stream& stream)
    : backend_(backend),
      allowance_(allowance),
      sentinels_(std::move(sentinels)),
      stopping_nodes_(stopping_nodes(backend.diffusion(), sentinels_)),
      candidates_(std::move(candidates)),
      stream_(stream),
      family_(backend.new_family(candidates_, stopping_nodes_)) {}

void CoverageSample::grow_to(std::uint64_t size, Progress& progress) {
  const std::uint64_t more = size - size_;
  progress.begin("sampling", more);
  budget_cover_.reset();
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

// Spends the whole allowance on top of the sentinels: the bound needs that, and the surplus prices
// them.
GreedyCover CoverageSample::pick(Progress& progress) {
  progress.begin("picking seeds");
  const NodeScores score = scores();
  const std::vector<Pick> taken =
      allowance_.has_costs() ? pick_by_cost(progress) : pick_by_count(progress);
  NodeSet insiders;
  std::ranges::merge(candidates_, stopping_nodes_, std::back_inserter(insiders));
  outsiders_.emplace(score, allowance_, std::move(insiders), level_);

  const double stopped = score.in_value(stopped_coverage());
  GreedyCover cover{apportion(stopped, backend_.diffusion().question().active.empty(), sentinels_)};
  for (const Pick& pick : taken) cover.seeds.push_back({pick.node, score.in_value(pick.gain)});
  for (const Seed& seed : cover.seeds) cover.added += seed.gain;
  const double unit = score.in_value(1);
  cover.total = std::max(stopped + score.in_value(sum_of_gains(taken)), unit);

  double mean_cost = 0;
  for (const Pick& pick : picks_) mean_cost += allowance_.cost_of(pick.node);
  mean_cost /= static_cast<double>(std::max<std::size_t>(picks_.size(), 1));
  cover.last_gain = std::max(level_ * mean_cost, 1.0) * unit;
  cover.gain_error = std::sqrt(cover.last_gain * score.in_value(kOneSet));
  cover.displaced =
      std::max(score.in_value(sum_of_gains(picks_)) - score.in_value(sum_of_gains(taken)), 0.0);
  cover.overlooked = outsiders_->excess_over(level_) * unit;
  const auto counts = family_->set_counts();
  const std::uint64_t members =
      std::accumulate(counts.begin(), counts.end(), family_->stopped_sets());
  cover.mean_set_size = static_cast<double>(members) / static_cast<double>(size_);
  cover.has_sentinels = !sentinels_.empty();
  return cover;
}

std::vector<Pick> CoverageSample::pick_by_count(Progress& progress) {
  const NodeScores score = scores();
  std::vector<Coverage> bonuses(candidates_.size());
  std::ranges::transform(candidates_, bonuses.begin(), [&](NodeId v) { return score.bonus(v); });
  const NodeId k = allowance_.most_picks();
  picks_ = family_->cover(bonuses, std::min(k, static_cast<NodeId>(bonuses.size())), progress);
  level_ = static_cast<double>(picks_.back().gain);
  return {picks_.begin(), picks_.begin() + static_cast<std::ptrdiff_t>(k - sentinels_.size())};
}

std::vector<Pick> CoverageSample::pick_by_cost(Progress& progress) {
  const NodeScores score = scores();
  std::vector<Coverage> worths;
  std::vector<double> costs;
  for (const NodeId site : candidates_) {
    worths.push_back(score[site]);
    costs.push_back(allowance_.cost_of(site));
  }
  std::optional<NodeId> most_picks;
  if (has_few_sites() && sentinels_.empty() && candidates_.size() == allowance_.admitted_count())
    most_picks = allowance_.most_picks();
  BudgetCover& cover = budget_cover_.emplace(family_->shared_sets(), std::move(worths),
                                             std::move(costs), most_picks);
  const auto buy = [&](double budget) {
    BudgetCover::Purchase purchase = cover.pick_within(budget, progress);
    for (Pick& pick : purchase.picks) pick.node = candidates_[pick.node];
    return purchase;
  };
  double left = allowance_.limit();
  for (const Sentinel& sentinel : sentinels_) left -= allowance_.cost_of(sentinel.node);
  const BudgetCover::Purchase taken = buy(std::max(left, 0.0));
  const BudgetCover::Purchase whole = sentinels_.empty() ? taken : buy(allowance_.limit());
  picks_ = whole.picks;

  level_ = 0;
  double fillers = kFillerShare * static_cast<double>(whole.gain);
  for (auto pick = picks_.rbegin(); whole.was_short && fillers >= 0 && pick != picks_.rend();
       ++pick) {
    const double cost = allowance_.cost_of(pick->node);
    level_ = cost > 0 ? static_cast<double>(pick->gain) / cost : 0;
    fillers -= static_cast<double>(pick->gain);
  }
  return taken.picks;
}

// After any greedy prefix, k more nodes add at most k times the best gain left. This is the bound
// behind 1 - 1/e, so the certificate never does worse than that.
double CoverageSample::classic_bound() const {
  double best = std::numeric_limits<double>::infinity();
  if (allowance_.has_costs()) return best;
  Coverage prefix = stopped_coverage();
  for (const Pick& pick : picks_) {
    const double best_left = std::max(static_cast<double>(pick.gain), outsiders_->top_level());
    best = std::min(best,
                    static_cast<double>(prefix) + static_cast<double>(picks_.size()) * best_left);
    prefix += pick.gain;
  }
  return best * scores().in_value(1);
}

// Projected subgradient descent on the dual, with Polyak's step toward the greedy value. That value
// lies below the dual's least, so the step overshoots in the end, and is halved when it does.
double CoverageSample::bound_optimum(const DualGoal& goal, Progress& progress) {
  progress.begin("bounding the optimum");
  const NodeScores score = scores();
  const Coverage stopped = stopped_coverage();
  const Coverage greedy = sum_of_gains(picks_);
  const auto gap_of = [&](const DualPoint& point) {
    return std::max(point.bound, greedy) - greedy;
  };
  double bound = classic_bound();
  DualPoint point = budget_cover_ ? budget_cover_->start_dual() : family_->start_dual();
  std::array<double, kRecentSteps> recent_bounds;
  recent_bounds.fill(std::numeric_limits<double>::infinity());
  Coverage gap_to_beat = gap_of(point);
  for (int step = 0, idle_steps = 0, halvings = 0;; ++step) {
    const double level =
        budget_cover_ ? budget_cover_->least_ratio() : static_cast<double>(point.least_load);
    bound = std::min(bound, score.in_value(stopped + point.bound) +
                                outsiders_->excess_over(level) * score.in_value(1));
    const Coverage gap = gap_of(point);
    if (gap < gap_to_beat) {
      gap_to_beat = gap - gap / 50;
      idle_steps = 0;
    } else if (++idle_steps % kDualPatience == 0) {
      ++halvings;
    }
    const bool is_spent = step == kMostDualSteps || halvings > kMostHalvings;
    const double gained = std::exchange(recent_bounds[step % kRecentSteps], bound) - bound;
    const double left = bound - score.in_value(stopped + greedy);
    const bool is_enough = bound <= goal.enough && std::min(gained, left / 2) <= goal.worthwhile;
    if (is_enough || point.squared_slopes == 0 || is_spent) return bound;
    const Coverage size = std::min(gap / point.squared_slopes >> halvings, kOneSet);
    point = budget_cover_ ? budget_cover_->step_dual(size) : family_->step_dual(size);
    progress.check();
  }
}

// A node's spread alone is at least its gain at any pick, so it takes only a margin for noise, and
// one for the dual, whose k-th load settles a little below the last gain. With costs, a node that
// scores much may be worth having at any gain per cost.
NodeSet CoverageSample::plausible_candidates() const {
  const double much =
      allowance_.has_costs() ? static_cast<double>(sum_of_gains(picks_)) / 4 : level_;
  const auto least = [&](double cost) {
    const double gain =
        allowance_.has_costs() && has_few_sites() ? 0 : std::min(level_ * cost, much);
    return 0.85 * gain - 2 * std::sqrt(gain * kOneSet);
  };
  return scores().at_least(allowance_, least, stopping_nodes_);
}

RankedCandidates CoverageSample::ranked_candidates() const {
  NodeSet sites;
  for (const Pick& pick : picks_) sites.push_back(pick.node);
  if (sites.empty()) sites.push_back(candidates_.front());
  std::ranges::sort(sites);
  RankedCandidates ranked{sites, {}, sites.size()};

  NodeSet others;
  std::ranges::set_difference(plausible_candidates(), sites, std::back_inserter(others));
  const NodeScores score = scores();
  std::ranges::stable_sort(others, std::greater(), [&](NodeId site) {
    return static_cast<double>(score[site]) / as_divisor(allowance_.cost_of(site));
  });
  ranked.sites.insert(ranked.sites.end(), others.begin(), others.end());

  const auto counts = family_->set_counts();
  std::uint64_t members = 0;
  for (const NodeId site : ranked.sites) ranked.members_up_to.push_back(members += counts[site]);
  return ranked;
}

bool CoverageSample::has_few_sites() const { return allowance_.admitted_count() <= kFewSites; }

NodeScores CoverageSample::scores() const {
  return {backend_.diffusion().reverse(), size_, family_->set_counts()};
}

Coverage CoverageSample::stopped_coverage() const {
  return scores().of_stopping(stopping_nodes_, family_->stopped_sets());
}

}  // namespace flashover
