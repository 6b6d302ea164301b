#include "algorithms/certified/sample_series.hpp"

#include <algorithm>
#include <utility>

namespace flashover {

SampleSeries::SampleSeries(Backend& backend, const Allowance& allowance, std::uint64_t rng_seed,
                           RegretModel regret, double risk, Progress& progress)
    : backend_(backend),
      allowance_(allowance),
      rng_seed_(rng_seed),
      risk_(risk),
      progress_(progress),
      plain_upper_(allowance.largest_spread()),
      least_upper_(plain_upper_),
      regret_(std::move(regret)) {}

void SampleSeries::draw(SamplePlan plan) {
  drop();
  plan_ = std::move(plan);
  const std::uint32_t number = samples_drawn_++;
  schedule_.emplace(number, plan_.size, risk_);
  sample_.emplace(backend_, allowance_, plan_.sentinels, plan_.candidates,
                  first_pass_of(number, rng_seed_, Stream::Purpose::kSelection));
  sample_and_pick();
  regret_.observe(cover_);
}

void SampleSeries::extend_to(std::uint64_t least_size) {
  plan_.size = schedule_->size_for(least_size);
  sample_and_pick();
}

void SampleSeries::sample_and_pick() {
  sample_->grow_to(plan_.size, progress_);
  cover_ = sample_->pick(progress_);
  cover_size_ = plan_.size;
  with_slack(sample_->classic_bound());
}

UpperBound SampleSeries::bound_optimum(const DualGoal& goal) {
  return with_slack(sample_->bound_optimum(goal, progress_));
}

double SampleSeries::slack_at(double score) const {
  const double mass = backend_.diffusion().reverse().sampled_value();
  const Trials trials{static_cast<double>(sample_->size()), schedule_->exponent(sample_->size())};
  return mass * trials.largest_shortfall(score / mass);
}

// Every bound of the run holds at once, so the least of them is kept for an early stop.
UpperBound SampleSeries::with_slack(double on_sample) {
  on_sample = std::min(on_sample, plain_upper_);
  const UpperBound bound{on_sample, std::min(slack_at(on_sample), plain_upper_ - on_sample)};
  least_upper_ = std::min(least_upper_, bound.total());
  return bound;
}

}  // namespace flashover
