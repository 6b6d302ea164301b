#include "algorithms/certified/sizing.hpp"

#include <algorithm>
#include <cmath>

namespace flashover {
namespace {

// The share of the spread that candidates left out may be worth.
constexpr double kMostOverlooked = 0.002;

// A gap between the greedy value and its bound that is not worth closing, as a part of the distance
// from the target ratio to 1.
constexpr double kSmallGapPart = 0.15;
constexpr double kSmallGapPartOnTheWay = 0.35;  // In a sample that will have to grow.

// A few steps of the dual take about as long as this part of that distance saves the validator.
constexpr double kWorthwhilePart = 0.02;

double square(double x) { return x * x; }

}  // namespace

std::optional<double> Sizing::growth_if_rough() const {
  const double sets_in_last_gain = square(cover_.last_gain / cover_.gain_error);
  if (!(sets_in_last_gain < kTellingSets && growth_for_seeds() > 16)) return std::nullopt;
  return std::min(growth_for_seeds() / 4, 2 * kTellingSets / sets_in_last_gain);
}

double Sizing::growth_for_seeds() const {
  return square(cover_.noise() / series_.regret().tolerable_noise());
}

// The next sample will have the outsiders among its candidates, and the last will have its dual
// taken further.
double Sizing::growth_for_ratio(const UpperBound& bound) const {
  double on_sample = bound.on_sample - (needs_fresh_sample() ? cover_.overlooked : 0);
  if (!is_last_sample())
    on_sample -= std::max(on_sample - cover_.total - cover_.displaced, 0.0) * 2 / 3;
  const double room = 1 - ratio_ * on_sample / expected_spread();
  return square(bound.slack / cover_.total /
                std::max(room * own_part_of_error(), least_error_for(ratio_)));
}

bool Sizing::needs_fresh_sample() const {
  return cover_.overlooked > kMostOverlooked * cover_.total ||
         (!series_.regret().is_measured() && cover_.noise() > series_.regret().safe_noise());
}

bool Sizing::is_precise(const UpperBound& bound) const {
  return bound.slack <= least_error_for(ratio_) * cover_.total * std::sqrt(kLeastGrowth);
}

double Sizing::expected_spread() const {
  return cover_.total * (1 - 0.007 * std::min(growth_for_seeds(), 1.0));
}

DualGoal Sizing::dual_goal() const {
  const double slack = series_.slack_at(cover_.total);
  const double other_slack = slack * (1 / own_part_of_error() - 1);
  const double within_reach = (expected_spread() - 1.2 * other_slack) / ratio_ - slack;
  const bool is_last = is_last_sample();
  const double small_gap = (is_last ? kSmallGapPart : kSmallGapPartOnTheWay) * (1 - ratio_);
  const double close = cover_.total * (1 + small_gap) + cover_.displaced + cover_.overlooked;
  const double worthwhile = is_last ? kWorthwhilePart * (1 - ratio_) : 1;
  return {std::max(within_reach, close), worthwhile * cover_.total};
}

// As far as the seeds go.
bool Sizing::is_last_sample() const {
  return growth_for_seeds() < kLeastGrowth && !needs_fresh_sample();
}

// Of the error that the target leaves room for. The rest is the validator's.
double Sizing::own_part_of_error() const { return validator_.would_simulate(cover_) ? 0.7 : 0.5; }

}  // namespace flashover
