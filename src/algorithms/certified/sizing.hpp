// How much larger a sample should be, for good seeds and for the ratio asked for. These estimates
// only steer the search: the certificate does not rest on them.
#pragma once

#include "algorithms/certified/sample_series.hpp"
#include "algorithms/certified/validation.hpp"

namespace flashover {

// A smaller factor on the sample's size is not worth a step.
inline constexpr double kLeastGrowth = 1.25;
inline constexpr double kMostSets = kMostSetsInFamily / 2.0;

// The least error, as a share of the spread, to which each sample is pressed for a target `ratio`.
inline double least_error_for(double ratio) { return 0.15 * (1 - ratio); }

// Reads the series' last cover. What the arguments refer to must outlive this object.
class Sizing {
 public:
  Sizing(const SampleSeries& series, const Validator& validator, double ratio)
      : series_(series), cover_(series.cover()), validator_(validator), ratio_(ratio) {}

  // Factors on the sample's size. The first is for a sample too rough to be worth a bound.
  std::optional<double> growth_if_rough() const;
  double growth_for_seeds() const;
  double growth_for_ratio(const UpperBound& bound) const;

  bool needs_fresh_sample() const;

  // Whether more sets would hardly lower `bound`.
  bool is_precise(const UpperBound& bound) const;

  // Seeds score better on the sample that chose them than on a fresh one.
  double expected_spread() const;

  // The dual may stop once the target is within reach of the other sample, and once further steps
  // would cost more than they save there.
  DualGoal dual_goal() const;

 private:
  bool is_last_sample() const;
  double own_part_of_error() const;

  const SampleSeries& series_;
  const GreedyCover& cover_;
  const Validator& validator_;
  double ratio_;
};

}  // namespace flashover
