// Picks seeds within an allowance, and proves how close to the best they are.
//
// Seeds come from greedy maximum coverage of a sample of reverse-reachable sets. The dual of the
// coverage LP bounds what any allowed picks score on that sample, which gives the upper bound; a
// second, independent sample scores the seeds, which gives the lower one. The first sample grows
// until its noise neither misleads the greedy pass nor stands in the way of the ratio asked for.
//
// The two-sample scheme is that of OPIM-C (Tang, Tang, Xiao and Yuan, SIGMOD 2018).
#include "algorithms/certified/certified.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "algorithms/certified/confidence.hpp"
#include "algorithms/certified/coverage_sample.hpp"
#include "algorithms/certified/regret.hpp"
#include "algorithms/certified/validation.hpp"
#include "support/progress_control.hpp"

namespace flashover {
namespace {

// Shares of the spread that candidates left out, and picks displaced by sentinels, may be worth.
constexpr double kMostOverlooked = 0.002;
constexpr double kMostDisplaced = 0.005;
constexpr double kMostDisplacedWithCosts = 0.02;  // A hub tends to cost as much as several picks.

// Parts of the distance from the target ratio to 1: the least to which each sample's error is
// pressed, and a gap between the greedy value and its bound that is not worth closing.
constexpr double kLeastErrorPart = 0.15;
constexpr double kSmallGapPart = 0.15;

// A last gain of fewer sets cannot tell candidates from the rest.
constexpr double kTellingSets = 16;

// Factors on the sample's size. Up to kMostExtension it is kept; beyond, it is drawn afresh.
constexpr double kLeastGrowth = 1.25;
constexpr double kMostExtension = 2;
constexpr double kMostGrowth = 64;
constexpr double kDistantGrowth = 16;  // A ratio that needs more is approached in steps.
constexpr double kGrowthInSteps = 4;

// Past these, the run ends with the ratio that it has.
constexpr double kMostKeptMembers = 1 << 28;
constexpr double kMostSets = kMostSetsInFamily / 2.0;

double square(double x) { return x * x; }

std::uint64_t scaled(std::uint64_t size, double factor) {
  return static_cast<std::uint64_t>(static_cast<double>(size) * factor);
}

class CertifiedSearch {
 public:
  CertifiedSearch(Backend& backend, const Allowance& allowance, const AlgorithmOptions& options,
                  Progress& progress, const std::vector<Seed>* given)
      : backend_(backend),
        allowance_(allowance),
        options_(options),
        progress_(progress),
        given_(given),
        confidence_(options.confidence.value_or(
            1 - std::min(1e-4, 1.0 / diffusion().graph().node_count()))),
        least_error_(kLeastErrorPart * (1 - options.certify)),
        plain_upper_(allowance.largest_spread()),
        least_upper_(plain_upper_),
        validator_(backend, options.rng_seed, risk_per_side(), least_error_) {}

  Selection run() {
    if (allowance_.admitted_count() == 0) return {};  // There is no choice, and nothing to prove.
    const bool nothing_spreads =
        diffusion().graph().arc_count() == 0 || diffusion().question().deadline == 0;
    if (plain_upper_ == 0 || (nothing_spreads && !allowance_.has_costs())) {
      cover_.seeds = strongest_sites(allowance_);
      if (plain_upper_ == 0) return {seeds(), std::nullopt, {"no seeds can reach any value"}};
      return {seeds(), Certificate{plain_upper_, plain_upper_, confidence_}, {}};
    }
    try {
      return search();
    } catch (const Interrupted&) {
      ProgressControl::resume(progress_);
      return best_so_far();
    }
  }

 private:
  struct UpperBound {
    double on_sample;
    double slack;  // For the sample's own error.
  };

  const Diffusion& diffusion() const { return backend_.diffusion(); }
  double risk_per_side() const { return (1 - confidence_) / 2; }
  const std::vector<Seed>& seeds() const { return given_ != nullptr ? *given_ : cover_.seeds; }

  Selection best_so_far() {
    if (cover_.seeds.empty()) cover_.seeds = strongest_sites(allowance_);
    const double lower = validator_.quick_lower_bound(nodes_of(seeds()), progress_);
    return {seeds(), Certificate{lower, std::max(lower, least_upper_), confidence_}, {}, true};
  }

  Selection search() {
    draw_first_sample();
    for (;;) {
      if (!sentinels_are_sound()) {
        release_sentinels();
      } else if (room_to_grow() < kLeastGrowth) {
        return conclude(certify(bound_optimum()), "the sample reached its size limit");
      } else if (is_too_rough()) {
        grow(std::min(growth_for_seeds() / 4, 2 * kTellingSets / sets_in_last_gain()));
      } else if (const auto certificate = certify_or_grow()) {
        return conclude(
            *certificate,
            "the upper bound is loose on this graph, and more samples would add little");
      }
    }
  }

  // With no greedy pass to go by, takes as candidates plenty of the nodes that score best alone.
  void draw_first_sample() {
    const Survey survey = survey_reverse_sets(backend_, allowance_, options_.rng_seed, progress_);
    sentinels_ = survey.sentinels;
    const NodeSet stopping = stopping_nodes(diffusion(), sentinels_);
    const NodeScores scores(backend_.diffusion().reverse(), survey.sets, survey.set_counts);
    const std::size_t picks = allowance_.most_picks();
    const std::size_t plenty = std::max<std::size_t>(
        {4096, diffusion().graph().node_count() / 32,
         16 * (picks + stopping.size() - diffusion().question().active.size())});
    const double level = scores.reached_by(allowance_, plenty, true);
    const double much =
        allowance_.has_costs() ? scores.reached_by(allowance_, plenty, false) : level;
    const auto least = [&](double cost) { return std::min(level * cost, much); };
    // The k-th best node alone scores about two or three times the last gain.
    const double kth_sets = scores.reached_by(allowance_, picks, false) / kOneSet;
    const double growth = std::clamp(3 * kTellingSets / kth_sets, 1.0, 4.0);
    draw_sample(scores.at_least(allowance_, least, stopping), scaled(survey.sets, growth));
  }

  void draw_sample(NodeSet candidates, std::uint64_t size) {
    const std::uint32_t number = samples_drawn_++;
    schedule_.emplace(number, size, risk_per_side());
    sample_.emplace(backend_, allowance_, sentinels_, std::move(candidates),
                    first_pass_of(number, options_.rng_seed, Stream::Purpose::kSelection));
    sample_and_pick(size);
    regret_.observe(cover_);
  }

  void sample_and_pick(std::uint64_t size) {
    sample_->grow_to(size, progress_);
    cover_ = sample_->pick(progress_);
    with_slack(sample_->classic_bound());
  }

  void grow(double factor) {
    factor = std::clamp(factor, kLeastGrowth, std::min(kMostGrowth, room_to_grow()));
    const auto size = scaled(sample_->size(), factor);
    if (factor > kMostExtension || needs_fresh_sample()) {
      draw_sample(sample_->plausible_candidates(), size);
    } else {
      sample_and_pick(schedule_->size_for(size));
    }
  }

  double room_to_grow() const {
    return std::min(kMostKeptMembers / static_cast<double>(sample_->kept_members() + 1),
                    kMostSets / static_cast<double>(sample_->size()));
  }

  // Sentinels came from a small sample. They stay if greedy would have taken them first, and if the
  // picks that they displace are worth little: the certificate pays for those.
  bool sentinels_are_sound() const {
    const double doubt = 3 * cover_.gain_error * static_cast<double>(sentinels_.size());
    const bool come_first =
        allowance_.has_costs() || std::ranges::is_sorted(cover_.seeds, std::greater(), &Seed::gain);
    return sentinels_.empty() || (come_first && cover_.displaced - doubt <= most_displaced());
  }

  double most_displaced() const {
    return std::min(allowance_.has_costs() ? kMostDisplacedWithCosts : kMostDisplaced,
                    2 * least_error_) *
           cover_.total;
  }

  // Sets are large again, so the sample starts small again.
  void release_sentinels() {
    const double affordable = most_displaced() / cover_.last_gain;
    const auto kept =
        static_cast<std::size_t>(std::min(affordable, static_cast<double>(sentinels_.size() - 1)));
    const std::uint64_t size = sentinels_[kept].found_in;
    sentinels_.resize(kept);
    const NodeSet stopping = stopping_nodes(diffusion(), sentinels_);
    NodeSet candidates = diffusion().eligible_sites();
    std::erase_if(candidates, [&](NodeId v) {
      return !allowance_.admits(v) || std::ranges::binary_search(stopping, v);
    });
    regret_ = {};
    draw_sample(std::move(candidates), size);
  }

  double sets_in_last_gain() const { return square(cover_.last_gain / cover_.gain_error); }
  double growth_for_seeds() const { return square(cover_.noise() / regret_.tolerable_noise()); }
  bool is_too_rough() const {
    return sets_in_last_gain() < kTellingSets && growth_for_seeds() > 16;
  }

  bool needs_fresh_sample() const {
    return cover_.overlooked > kMostOverlooked * cover_.total ||
           (!regret_.is_measured() && cover_.noise() > RegretModel::kSafeNoise);
  }

  // Seeds score better on the sample that chose them than on a fresh one.
  double expected_spread() const {
    return cover_.total * (1 - 0.007 * std::min(growth_for_seeds(), 1.0));
  }

  // Of the error that the target leaves room for. The rest is the validator's.
  double own_part_of_error() const { return validator_.would_simulate(cover_) ? 0.7 : 0.5; }

  double slack_at(double score) const {
    const double mass = backend_.diffusion().reverse().sampled_value();
    const Trials trials{static_cast<double>(sample_->size()), schedule_->exponent(sample_->size())};
    return mass * trials.largest_shortfall(score / mass);
  }

  // Every bound of the run holds at once, so the least of them is kept for an early stop.
  UpperBound with_slack(double on_sample) {
    on_sample = std::min(on_sample, plain_upper_);
    const UpperBound bound{on_sample, std::min(slack_at(on_sample), plain_upper_ - on_sample)};
    least_upper_ = std::min(least_upper_, bound.on_sample + bound.slack);
    return bound;
  }

  // The dual stops once the target is within easy reach of the other sample.
  UpperBound bound_optimum() {
    const double slack = slack_at(cover_.total);
    const double other_slack = slack * (1 / own_part_of_error() - 1);
    const double within_reach = (expected_spread() - 1.2 * other_slack) / options_.certify - slack;
    const double close = cover_.total * (1 + kSmallGapPart * (1 - options_.certify)) +
                         cover_.displaced + cover_.overlooked;
    return with_slack(sample_->bound_optimum(std::max(within_reach, close), progress_));
  }

  // The next sample will have the outsiders among its candidates.
  double growth_for_ratio(const UpperBound& bound) const {
    const double on_sample = bound.on_sample - (needs_fresh_sample() ? cover_.overlooked : 0);
    const double room = 1 - options_.certify * on_sample / expected_spread();
    return square(bound.slack / cover_.total / std::max(room * own_part_of_error(), least_error_));
  }

  Certificate certify(const UpperBound& bound) {
    const double upper = bound.on_sample + bound.slack;
    const double lower = validator_.lower_bound(nodes_of(seeds()), cover_, expected_spread(),
                                                options_.certify * upper, progress_);
    return {lower, std::max(lower, upper), confidence_};
  }

  std::optional<Certificate> certify_or_grow() {
    const UpperBound bound = bound_optimum();
    // A distant target is approached in steps, so that an early stop finds a recent bound.
    const double for_ratio = growth_for_ratio(bound);
    const double growth =
        std::max(growth_for_seeds(), for_ratio > kDistantGrowth ? kGrowthInSteps : for_ratio);
    if (growth >= kLeastGrowth || needs_fresh_sample()) {
      grow(growth);
      return std::nullopt;
    }
    const Certificate certificate = certify(bound);
    const bool is_precise = bound.slack <= least_error_ * cover_.total * std::sqrt(kLeastGrowth);
    if (certificate.ratio() >= options_.certify || is_precise) return certificate;
    grow(kMostExtension);
    return std::nullopt;
  }

  Selection conclude(const Certificate& certificate, std::string_view reason_if_short) const {
    Selection selection{seeds(), certificate, {}};
    if (certificate.ratio() < options_.certify) {
      selection.notes.push_back(fmt::format(
          "certified {:.1f}% of the optimum, short of the {:g}% aimed for: {}",
          std::floor(1000 * certificate.ratio()) / 10, 100 * options_.certify, reason_if_short));
    }
    return selection;
  }

  Backend& backend_;
  const Allowance& allowance_;
  const AlgorithmOptions& options_;
  Progress& progress_;
  const std::vector<Seed>* given_;
  double confidence_;
  double least_error_;
  double plain_upper_;
  double least_upper_;
  Validator validator_;
  RegretModel regret_;

  std::vector<Sentinel> sentinels_;
  std::uint32_t samples_drawn_ = 0;
  std::optional<SampleSchedule> schedule_;
  std::optional<CoverageSample> sample_;
  GreedyCover cover_;  // Of that sample, as it stands.
};

}  // namespace

Selection search_certified(Backend& backend, const Allowance& allowance,
                           const AlgorithmOptions& options, Progress& progress,
                           const std::vector<Seed>* given) {
  return CertifiedSearch(backend, allowance, options, progress, given).run();
}

}  // namespace flashover
