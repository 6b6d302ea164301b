// Picks k seeds and proves how close to the best they are.
//
// Seeds come from greedy maximum coverage of a sample of reverse-reachable sets. The dual of the
// coverage LP bounds what any k nodes score on that sample, which gives the upper bound; a second,
// independent sample scores the seeds, which gives the lower one. The first sample grows until its
// noise neither misleads the greedy pass nor stands in the way of the ratio asked for.
//
// The two-sample scheme is that of OPIM-C (Tang, Tang, Xiao and Yuan, SIGMOD 2018).
#include "algorithms/entry_points.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "algorithms/certified/confidence.hpp"
#include "algorithms/certified/coverage_sample.hpp"
#include "algorithms/certified/regret.hpp"
#include "algorithms/certified/validation.hpp"

namespace flashover {
namespace {

// Shares of the spread that candidates left out, and picks displaced by sentinels, may be worth.
constexpr double kMostOverlooked = 0.002;
constexpr double kMostDisplaced = 0.005;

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

// Past these, the run ends with the ratio that it has.
constexpr double kMostKeptMembers = 1 << 28;
constexpr double kMostSets = kMostSetsInFamily / 2.0;

double square(double x) { return x * x; }

std::uint64_t scaled(std::uint64_t size, double factor) {
  return static_cast<std::uint64_t>(static_cast<double>(size) * factor);
}

// Seeds can activate only the nodes that have an in-arc.
double plain_upper_bound(const Graph& graph, NodeId k) {
  std::uint64_t reachable = k;
  for (NodeId v = 0; v < graph.node_count(); ++v) reachable += graph.in().degree(v) > 0 ? 1 : 0;
  return static_cast<double>(std::min<std::uint64_t>(reachable, graph.node_count()));
}

class CertifiedSearch {
 public:
  CertifiedSearch(Backend& backend, const AlgorithmOptions& options, double confidence,
                  Progress& progress)
      : backend_(backend),
        options_(options),
        progress_(progress),
        confidence_(confidence),
        least_error_(kLeastErrorPart * (1 - options.certify)),
        plain_upper_(plain_upper_bound(graph(), options.k)),
        validator_(backend, options.rng_seed, risk_per_side(), least_error_) {}

  Selection run() {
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

 private:
  struct UpperBound {
    double on_sample;
    double slack;  // For the sample's own error.
  };

  const Graph& graph() const { return backend_.diffusion().graph(); }
  double risk_per_side() const { return (1 - confidence_) / 2; }

  // With no greedy pass to go by, takes as candidates plenty of the nodes that score best alone.
  void draw_first_sample() {
    const Survey survey = survey_reverse_sets(backend_, options_.k, options_.rng_seed, progress_);
    sentinels_ = survey.sentinels;
    const NodeSet stopping = stopping_nodes(sentinels_);
    const NodeScores scores(backend_.diffusion().reverse(), survey.sets, survey.set_counts);
    const std::size_t plenty = std::max<std::size_t>(
        {4096, graph().node_count() / 32, 16 * (options_.k + stopping.size())});
    // The k-th best node alone scores about two or three times the last gain.
    const double kth_sets = static_cast<double>(scores.reached_by(options_.k)) / kOneSet;
    const double growth = std::clamp(3 * kTellingSets / kth_sets, 1.0, 4.0);
    draw_sample(scores.at_least(scores.reached_by(plenty), stopping), scaled(survey.sets, growth));
  }

  void draw_sample(NodeSet candidates, std::uint64_t size) {
    const std::uint32_t number = samples_drawn_++;
    schedule_.emplace(number, size, risk_per_side());
    sample_.emplace(backend_, options_.k, sentinels_, std::move(candidates),
                    first_pass_of(number, options_.rng_seed, Stream::Purpose::kSelection));
    sample_and_pick(size);
    regret_.observe(cover_);
  }

  void sample_and_pick(std::uint64_t size) {
    sample_->grow_to(size, progress_);
    cover_ = sample_->pick(progress_);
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
    return std::ranges::is_sorted(cover_.seeds, std::greater(), &Seed::gain) &&
           cover_.displaced - doubt <= most_displaced();
  }

  double most_displaced() const {
    return std::min(kMostDisplaced, 2 * least_error_) * cover_.total;
  }

  // Sets are large again, so the sample starts small again.
  void release_sentinels() {
    const double affordable = most_displaced() / cover_.last_gain;
    const auto kept =
        static_cast<std::size_t>(std::min(affordable, static_cast<double>(sentinels_.size() - 1)));
    const std::uint64_t size = sentinels_[kept].found_in;
    sentinels_.resize(kept);
    const NodeSet stopping = stopping_nodes(sentinels_);
    NodeSet candidates;
    for (NodeId v = 0; v < graph().node_count(); ++v) {
      if (!std::ranges::binary_search(stopping, v)) candidates.push_back(v);
    }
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

  // The dual stops once the target is within easy reach of the other sample.
  UpperBound bound_optimum() {
    const double mass = backend_.diffusion().reverse().sampled_nodes();
    const Trials trials{static_cast<double>(sample_->size()), schedule_->exponent(sample_->size())};
    const auto slack_at = [&](double score) {
      return mass * trials.largest_shortfall(score / mass);
    };
    const double slack = slack_at(cover_.total);
    const double other_slack = slack * (1 / own_part_of_error() - 1);
    const double within_reach = (expected_spread() - 1.2 * other_slack) / options_.certify - slack;
    const double close = cover_.total * (1 + kSmallGapPart * (1 - options_.certify)) +
                         cover_.displaced + cover_.overlooked;
    const double on_sample =
        std::min(sample_->bound_optimum(std::max(within_reach, close), progress_), plain_upper_);
    return {on_sample, std::min(slack_at(on_sample), plain_upper_ - on_sample)};
  }

  // The next sample will have the outsiders among its candidates.
  double growth_for_ratio(const UpperBound& bound) const {
    const double on_sample = bound.on_sample - (needs_fresh_sample() ? cover_.overlooked : 0);
    const double room = 1 - options_.certify * on_sample / expected_spread();
    return square(bound.slack / cover_.total / std::max(room * own_part_of_error(), least_error_));
  }

  Certificate certify(const UpperBound& bound) {
    const double upper = bound.on_sample + bound.slack;
    const double lower =
        validator_.lower_bound(cover_, expected_spread(), options_.certify * upper, progress_);
    return {lower, std::max(lower, upper), confidence_};
  }

  std::optional<Certificate> certify_or_grow() {
    const UpperBound bound = bound_optimum();
    const double growth = std::max(growth_for_seeds(), growth_for_ratio(bound));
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
    Selection selection{cover_.seeds, certificate, {}};
    if (certificate.ratio() < options_.certify) {
      selection.notes.push_back(fmt::format(
          "certified {:.1f}% of the optimum, short of the {:g}% aimed for: {}",
          std::floor(1000 * certificate.ratio()) / 10, 100 * options_.certify, reason_if_short));
    }
    return selection;
  }

  Backend& backend_;
  const AlgorithmOptions& options_;
  Progress& progress_;
  double confidence_;
  double least_error_;
  double plain_upper_;
  Validator validator_;
  RegretModel regret_;

  std::vector<Sentinel> sentinels_;
  std::uint32_t samples_drawn_ = 0;
  std::optional<SampleSchedule> schedule_;
  std::optional<CoverageSample> sample_;
  GreedyCover cover_;  // Of that sample, as it stands.
};

// Where nothing can spread, all seeds are equal.
Selection first_nodes(NodeId k, double confidence) {
  Selection selection{{}, Certificate{1.0 * k, 1.0 * k, confidence}, {}};
  for (NodeId v = 0; v < k; ++v) selection.seeds.push_back({v, 1});
  return selection;
}

}  // namespace

void select_certified(Backend& backend, const AlgorithmOptions& options, Progress& progress,
                      Selection& selection) {
  const Graph& graph = backend.diffusion().graph();
  const double confidence =
      options.confidence.value_or(1 - std::min(1e-4, 1.0 / graph.node_count()));
  if (graph.arc_count() == 0 || backend.diffusion().question().deadline == 0) {
    selection = first_nodes(options.k, confidence);
    return;
  }
  selection = CertifiedSearch(backend, options, confidence, progress).run();
}

}  // namespace flashover
