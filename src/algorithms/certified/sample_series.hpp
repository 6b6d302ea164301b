// The upper side of a certificate: the coverage samples of one run, one at a time, with the seeds
// that the last one picked and the least bound that any has proved.
//
// After an exception the sample may be gone, but those seeds and that bound stand.
#pragma once

#include "algorithms/certified/confidence.hpp"
#include "algorithms/certified/coverage_sample.hpp"
#include "algorithms/certified/regret.hpp"
#include "algorithms/certified/sample_plan.hpp"

namespace flashover {

struct UpperBound {
  double on_sample;
  double slack;  // For the sample's own error.

  double total() const { return on_sample + slack; }
};

class SampleSeries {
 public:
  // `risk` is for all the bounds that it gives, together.
  SampleSeries(Backend& backend, const Allowance& allowance, std::uint64_t rng_seed,
               RegretModel regret, double risk, Progress& progress);

  // Each of these samples, and then picks seeds.
  void draw(SamplePlan plan);
  void extend_to(std::uint64_t least_size);

  // Frees the sample's memory.
  void drop() { sample_.reset(); }

  void forget_regret() { regret_.forget(); }

  // As CoverageSample's.
  UpperBound bound_optimum(const DualGoal& goal);

  // By how much a true spread may exceed its `score` on the sample.
  double slack_at(double score) const;

  const SamplePlan& plan() const { return plan_; }  // The last one tried.
  const CoverageSample& sample() const { return *sample_; }
  const GreedyCover& cover() const { return cover_; }
  std::uint64_t cover_size() const { return cover_size_; }  // Of the sample that picked it.
  const RegretModel& regret() const { return regret_; }
  double least_upper() const { return least_upper_; }

 private:
  void sample_and_pick();
  UpperBound with_slack(double on_sample);

  Backend& backend_;
  const Allowance& allowance_;
  std::uint64_t rng_seed_;
  double risk_;
  Progress& progress_;
  double plain_upper_;
  double least_upper_;

  SamplePlan plan_;
  std::uint32_t samples_drawn_ = 0;
  std::optional<SampleSchedule> schedule_;
  std::optional<CoverageSample> sample_;
  GreedyCover cover_;
  std::uint64_t cover_size_ = 0;
  RegretModel regret_;
};

}  // namespace flashover
