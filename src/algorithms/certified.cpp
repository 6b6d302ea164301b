// Picks k seeds and proves how close to the best they are.
//
// Seeds come from greedy maximum coverage of a sample of reverse-reachable sets. The dual of the
// coverage LP bounds what any k nodes score on that sample, which gives the upper bound; a second,
// independent sample scores the seeds, which gives the lower one. The first sample grows until its
// noise neither misleads the greedy pass nor stands in the way of the ratio asked for.
//
// The two-sample scheme is that of OPIM-C (Tang, Tang, Xiao and Yuan, SIGMOD 2018).
#include "algorithms/certified.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "algorithms/confidence.hpp"
#include "algorithms/coverage_sample.hpp"
#include "algorithms/sentinels.hpp"

namespace flashover {
namespace {

// The sum of the picks' standard errors, as a share of their total, that the final sample may have.
constexpr double kPickNoise = 0.035;
// Shares of the total that candidates left out, and picks displaced by sentinels, may be worth.
constexpr double kMostOverlooked = 0.002;
constexpr double kMostDisplaced = 0.01;
// Sampling error is pressed no lower than this part of the distance from the target ratio to 1.
constexpr double kLeastErrorPart = 0.3;

// Past these, the run ends with the ratio that it has.
constexpr double kMostKeptMembers = 1 << 28;
constexpr double kMostSets = kMostSetsInFamily / 2.0;

constexpr std::uint32_t kPassesPerSample = 1 << 16;

double square(double x) { return x * x; }

double default_confidence(const Graph& graph) {
  return 1 - std::min(1e-4, 1.0 / graph.node_count());
}

// Seeds can activate only the nodes that have an in-arc.
double plain_upper_bound(const Graph& graph, NodeId k) {
  std::uint64_t reachable = k;
  for (NodeId v = 0; v < graph.node_count(); ++v) reachable += graph.in().degree(v) > 0 ? 1 : 0;
  return static_cast<double>(std::min<std::uint64_t>(reachable, graph.node_count()));
}

// Without a greedy pass to go by, takes a generous number of the nodes that score best alone.
NodeSet first_candidates(const Survey& survey, const ReverseTables& tables, NodeId k) {
  const CoverageScale scale(tables, survey.sets);
  const std::size_t nodes = survey.set_counts.size();
  const std::size_t wanted = std::max({std::size_t{4096}, std::size_t{16} * k, nodes / 32});
  // Every eighth node is enough to find the cut.
  std::vector<Coverage> scores;
  for (std::size_t v = 0; wanted < nodes && v < nodes; v += 8) {
    scores.push_back(scale.score(static_cast<NodeId>(v), survey.set_counts[v]));
  }
  Coverage least = 0;
  if (!scores.empty()) {
    const auto cut = scores.begin() + static_cast<std::ptrdiff_t>(wanted / 8 - 1);
    std::nth_element(scores.begin(), cut, scores.end(), std::greater());
    least = *cut;
  }
  return nodes_scoring(least, survey.set_counts, scale, survey.sentinels);
}

class CertifiedSearch {
 public:
  CertifiedSearch(Backend& backend, const SelectOptions& options, double confidence,
                  Progress& progress)
      : backend_(backend),
        options_(options),
        confidence_(confidence),
        progress_(progress),
        tables_(backend.diffusion().reverse()),
        mass_(static_cast<double>(tables_.total_mass()) / kCertain),
        plain_upper_(plain_upper_bound(backend.diffusion().graph(), options.k)),
        least_error_(kLeastErrorPart * (1 - options.certify)) {}

  Selection run() {
    start();
    for (;;) {
      const GreedyCover cover = sample_->pick(progress_);
      if (!sentinels_are_sound(cover)) {
        sentinels_.pop_back();
        resample(survey_size_);
        continue;
      }
      const double room = room_to_grow();
      const bool is_full = room < 1.25;
      double growth = square(pick_noise(cover) / kPickNoise);
      const bool overlooks = cover.overlooked > kMostOverlooked * cover.total && !is_full;
      if (growth < 16 || is_full) {
        const Bound bound = bound_optimum(cover);
        growth = std::max(growth, growth_for_ratio(cover, bound));
        if ((growth <= 1 && !overlooks) || is_full) {
          const double upper = std::min(bound.on_sample + bound.slack, plain_upper_);
          const double lower = bound_seeds(cover, options_.certify * upper);
          const bool is_precise = bound.slack <= least_error_ / 2 * cover.total;
          if (lower >= options_.certify * upper || is_precise || is_full) {
            return conclude(cover, {lower, std::max(lower, upper), confidence_}, is_full);
          }
          growth = 1.5;
        }
      }
      // A far goal is first approached to an eighth, where the candidates can be told apart.
      growth = std::min({growth > 16 ? growth / 8 : 1.1 * growth, 32.0, room});
      const auto size =
          static_cast<std::uint64_t>(static_cast<double>(sample_->size()) * std::max(growth, 1.2));
      if (overlooks || growth > 2) {
        resample(size);
      } else {
        sample_->grow_to(schedule_->size_for(size), progress_);
      }
    }
  }

 private:
  struct Bound {
    double on_sample;
    double slack;  // For the sample's own error.
  };

  // Half for each side of the certificate.
  double risk() const { return (1 - confidence_) / 2; }

  void start() {
    const Survey survey = survey_reverse_sets(backend_, options_.k, options_.rng_seed, progress_);
    sentinels_ = survey.sentinels;
    survey_size_ = survey.sets;
    draw_sample(first_candidates(survey, tables_, options_.k), 2 * survey.sets);
  }

  void resample(std::uint64_t size) {
    draw_sample(sample_->plausible_candidates(sentinels_), size);
  }

  void draw_sample(NodeSet candidates, std::uint64_t size) {
    const Stream stream{options_.rng_seed, Stream::Purpose::kSelection,
                        samples_drawn_ * kPassesPerSample};
    schedule_.emplace(samples_drawn_++, size, risk());
    sample_.emplace(backend_, options_.k, sentinels_, std::move(candidates), stream);
    sample_->grow_to(size, progress_);
  }

  double room_to_grow() {
    return std::min(kMostKeptMembers / static_cast<double>(sample_->kept_members() + 1),
                    kMostSets / static_cast<double>(sample_->size()));
  }

  // The standard error of the last gain, which is where noise decides between nodes.
  double gain_error(const GreedyCover& cover) const {
    return std::sqrt(cover.last_gain * sample_->set_value());
  }

  double pick_noise(const GreedyCover& cover) const {
    return options_.k * gain_error(cover) / cover.total;
  }

  // Sentinels came from a small sample. They stay if greedy would have taken them first, and if the
  // picks that they displace are worth little: the certificate pays for those.
  bool sentinels_are_sound(const GreedyCover& cover) const {
    if (sentinels_.empty()) return true;
    const double doubt = 3 * gain_error(cover) * static_cast<double>(sentinels_.size());
    return std::ranges::is_sorted(cover.seeds, std::greater(), &Seed::gain) &&
           cover.displaced - doubt <= std::min(kMostDisplaced, least_error_) * cover.total;
  }

  Bound bound_optimum(const GreedyCover& cover) {
    const Trials trials{static_cast<double>(sample_->size()), schedule_->exponent(sample_->size())};
    const double on_sample = sample_->bound_optimum(cover.total * 1.005, progress_);
    return {std::min(on_sample, plain_upper_), mass_ * trials.largest_shortfall(on_sample / mass_)};
  }

  // Seeds score better on the sample that chose them than on a fresh one.
  double expected_spread(const GreedyCover& cover) const {
    return cover.total * (1 - std::min(6 * square(pick_noise(cover)), 0.02));
  }

  // Of the error that the target leaves room for, each sample gets half.
  double growth_for_ratio(const GreedyCover& cover, const Bound& bound) const {
    const double room = 1 - options_.certify * bound.on_sample / expected_spread(cover);
    return square(bound.slack / cover.total / (std::max(room, least_error_) / 2));
  }

  // Scores the seeds on a fresh sample, grown until it proves `goal` or its error is small.
  double bound_seeds(const GreedyCover& cover, double goal) {
    const NodeSet seeds = nodes_of(cover.seeds);
    double unsampled = 0;
    for (const NodeId v : seeds) unsampled += 1 - static_cast<double>(tables_.mass(v)) / kCertain;

    const auto sets_needed = [&](double spread, double exponent) {
      const double error = std::max(spread - goal, least_error_ / 2 * spread) / mass_;
      const double chance = std::clamp((spread - unsampled) / mass_ - error, 0.0, 1.0);
      const double sets = 2 * exponent * (chance * (1 - chance) + error / 3) / square(error);
      return static_cast<std::uint64_t>(std::clamp(sets, 1024.0, 4 * kMostSets));
    };
    Stream stream{options_.rng_seed, Stream::Purpose::kValidation, validations_ * kPassesPerSample};
    std::uint64_t size =
        sets_needed(expected_spread(cover), SampleSchedule(validations_, 1, risk()).exponent(1));
    const SampleSchedule schedule(validations_++, size, risk());
    for (std::uint64_t drawn = 0, hits = 0;; ++stream.round) {
      progress_.begin("validating", size - drawn);
      hits += backend_.count_hits(seeds, {stream, size - drawn}, {0, size - drawn}, progress_);
      drawn = size;
      const Trials trials{static_cast<double>(drawn), schedule.exponent(drawn)};
      const double share = static_cast<double>(hits) / trials.count;
      const double lower = unsampled + mass_ * trials.least_chance(share);
      // The estimate is noisy, so the sample at most doubles before the next look.
      const std::uint64_t needed = sets_needed(unsampled + mass_ * share, trials.exponent);
      if (lower >= goal || needed <= drawn) return std::max<double>(lower, options_.k);
      size = schedule.size_for(std::min(needed, 2 * drawn));
    }
  }

  Selection conclude(const GreedyCover& cover, const Certificate& certificate, bool is_full) const {
    Selection selection{cover.seeds, certificate, {}};
    if (certificate.ratio() < options_.certify) {
      selection.notes.push_back(fmt::format(
          "certified {:.1f}% of the optimum, short of the {:g}% aimed for: {}",
          std::floor(1000 * certificate.ratio()) / 10, 100 * options_.certify,
          is_full ? "the sample reached its size limit"
                  : "the upper bound is loose on this graph, and more samples would add little"));
    }
    return selection;
  }

  Backend& backend_;
  const SelectOptions& options_;
  double confidence_;
  Progress& progress_;
  const ReverseTables& tables_;
  double mass_;  // The nodes that the sampled sets stand for.
  double plain_upper_;
  double least_error_;

  std::vector<Seed> sentinels_;
  std::uint64_t survey_size_ = 0;
  std::optional<CoverageSample> sample_;
  std::optional<SampleSchedule> schedule_;
  std::uint32_t samples_drawn_ = 0;
  std::uint32_t validations_ = 0;
};

// Where nothing can spread, all seeds are equal.
Selection first_nodes(NodeId k, double confidence) {
  Selection selection{{}, Certificate{1.0 * k, 1.0 * k, confidence}, {}};
  for (NodeId v = 0; v < k; ++v) selection.seeds.push_back({v, 1});
  return selection;
}

}  // namespace

Selection select_certified(Backend& backend, const SelectOptions& options, Progress& progress) {
  const Diffusion& diffusion = backend.diffusion();
  const double confidence = options.confidence.value_or(default_confidence(diffusion.graph()));
  if (diffusion.graph().arc_count() == 0 || diffusion.question().deadline == 0) {
    return first_nodes(options.k, confidence);
  }
  return CertifiedSearch(backend, options, confidence, progress).run();
}

}  // namespace flashover
