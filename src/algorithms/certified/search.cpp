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

#include "algorithms/certified/frugal_search.hpp"
#include "support/progress_control.hpp"
#include "support/shortage.hpp"

namespace flashover {
namespace {

// Shares of the spread that picks displaced by sentinels may be worth.
constexpr double kMostDisplaced = 0.005;
constexpr double kMostDisplacedWithCosts = 0.02;  // A hub tends to cost as much as several picks.

// What their shadows may be worth, as a part of the distance from the target ratio to 1.
constexpr double kShadowedPart = 0.04;

// Factors on the sample's size. Up to kMostExtension it is kept; beyond, it is drawn afresh.
constexpr double kMostExtension = 2;
constexpr double kMostGrowth = 64;
constexpr double kDistantGrowth = 16;  // A ratio that needs more is approached in steps.
constexpr double kGrowthInSteps = 4;

// Past this, or kMostSets, the run ends with the ratio that it has.
constexpr double kMostKeptMembers = 1 << 28;

class CertifiedSearch {
 public:
  CertifiedSearch(Backend& backend, const Allowance& allowance, const AlgorithmOptions& options,
                  Progress& progress, const Errand& errand)
      : backend_(backend),
        allowance_(allowance),
        options_(options),
        progress_(progress),
        given_(errand.given),
        ratio_(errand.ratio.value_or(options.certify)),
        confidence_(options.confidence.value_or(
            1 - std::min(1e-4, 1.0 / diffusion().graph().node_count()))),
        series_(backend, allowance, options.rng_seed, RegretModel(options.certify), risk_per_side(),
                progress),
        validator_(backend, options.rng_seed, risk_per_side(), least_error_for(ratio_)),
        sizing_(series_, validator_, ratio_) {}

  Selection run() {
    if (allowance_.admitted_count() == 0) return {};  // There is no choice, and nothing to prove.
    const bool nothing_spreads =
        diffusion().graph().arc_count() == 0 || diffusion().question().deadline == 0;
    const double most = series_.least_upper();
    if (most == 0) return {seeds(), std::nullopt, {"no seeds can reach any value"}};
    if (nothing_spreads && !allowance_.has_costs()) {
      return {seeds(), Certificate{most, most, confidence_}, {}};
    }
    try {
      Selection selection;
      return fits_in_memory([&] { selection = search(); }, &shortage_) ? selection : make_do();
    } catch (const Interrupted&) {
      ProgressControl::resume(progress_);
      series_.drop();
      return {seeds(), quick_certificate(), {}, true};
    }
  }

 private:
  const Diffusion& diffusion() const { return backend_.diffusion(); }
  const GreedyCover& cover() const { return series_.cover(); }
  const std::vector<Sentinel>& sentinels() const { return series_.plan().sentinels; }
  double risk_per_side() const { return (1 - confidence_) / 2; }

  std::vector<Seed> seeds() const {
    if (given_ != nullptr) return *given_;
    return cover().seeds.empty() ? strongest_sites(allowance_) : cover().seeds;
  }

  Selection search() {
    const double tolerance = kShadowedPart * std::min(1 - options_.certify, 0.4);
    series_.draw(first_plan(backend_, allowance_, tolerance, options_.rng_seed, progress_));
    for (;;) {
      if (!was_short_ && !sentinels_are_sound()) {
        release_sentinels();
      } else if (room_to_grow() < kLeastGrowth) {
        return conclude(certify(bound_optimum().total()), "the sample reached its size limit");
      } else if (const auto growth = sizing_.growth_if_rough()) {
        grow(*growth);
      } else if (const auto certificate = certify_or_grow()) {
        return conclude(
            *certificate,
            "the upper bound is loose on this graph, and more samples would add little");
      }
    }
  }

  void grow(double factor) {
    factor = std::clamp(factor, kLeastGrowth, std::min(kMostGrowth, room_to_grow()));
    const auto size = scaled(series_.plan().size, factor);
    if (factor > kMostExtension || sizing_.needs_fresh_sample()) {
      series_.draw({sentinels(), series_.sample().plausible_candidates(), size});
    } else {
      series_.extend_to(size);
    }
  }

  double room_to_grow() const {
    return std::min(kMostKeptMembers / static_cast<double>(series_.sample().kept_members() + 1),
                    kMostSets / static_cast<double>(series_.plan().size));
  }

  // Sentinels came from a small sample. They stay if greedy would have taken them first, and if the
  // picks that they displace are worth little: the certificate pays for those.
  bool sentinels_are_sound() const {
    const double doubt = 3 * cover().gain_error * static_cast<double>(sentinels().size());
    const bool come_first = allowance_.has_costs() ||
                            std::ranges::is_sorted(cover().seeds, std::greater(), &Seed::gain);
    return sentinels().empty() || (come_first && cover().displaced - doubt <= most_displaced());
  }

  double most_displaced() const {
    return std::min(allowance_.has_costs() ? kMostDisplacedWithCosts : kMostDisplaced,
                    2 * least_error_for(ratio_)) *
           cover().total;
  }

  // They come back for good if the sets are too large without them.
  void release_sentinels() {
    const double affordable = most_displaced() / cover().last_gain;
    const auto kept =
        static_cast<std::size_t>(std::min(affordable, static_cast<double>(sentinels().size() - 1)));
    SamplePlan with_all = series_.plan();
    series_.forget_regret();
    if (fits_in_memory([&] { series_.draw(plan_with_fewer(sentinels(), kept, allowance_)); }))
      return;
    was_short_ = true;
    series_.draw(std::move(with_all));
  }

  UpperBound bound_optimum() { return series_.bound_optimum(sizing_.dual_goal()); }

  std::optional<Certificate> certify_or_grow() {
    const UpperBound bound = bound_optimum();
    // A distant target is approached in steps, so that an early stop finds a recent bound.
    const double for_ratio = sizing_.growth_for_ratio(bound);
    const double growth = std::max(sizing_.growth_for_seeds(),
                                   for_ratio > kDistantGrowth ? kGrowthInSteps : for_ratio);
    if (growth >= kLeastGrowth || sizing_.needs_fresh_sample()) {
      grow(growth);
      return std::nullopt;
    }
    const Certificate certificate = certify(bound.total());
    if (certificate.ratio() >= ratio_ || sizing_.is_precise(bound)) return certificate;
    grow(kMostExtension);
    return std::nullopt;
  }

  Certificate certify(double upper) {
    is_validating_ = true;
    const double lower = validator_.lower_bound(
        nodes_of(seeds()), cover(), sizing_.expected_spread(), ratio_ * upper, progress_);
    is_validating_ = false;
    return {lower, std::max(lower, upper), confidence_};
  }

  Certificate quick_certificate() {
    const double lower = validator_.quick_lower_bound(nodes_of(seeds()), progress_);
    return {lower, std::max(lower, series_.least_upper()), confidence_};
  }

  // After a shortage. One that the validator met needs only the sample's room.
  Selection make_do() {
    was_short_ = true;
    if (!is_validating_) search_frugally(series_, sizing_);
    series_.drop();
    Certificate certificate{};
    const auto validate = [&] { certificate = certify(series_.least_upper()); };
    if (!cover().seeds.empty()) {
      if (fits_in_memory(validate)) return conclude(certificate, {});
      validator_.avoid_simulation();
      if (fits_in_memory(validate)) return conclude(certificate, {});
    }
    backend_.release_reverse_tables();
    return conclude(quick_certificate(), {});
  }

  Selection conclude(const Certificate& certificate, std::string_view reason_if_short) const {
    Selection selection{seeds(), certificate, {}};
    if (was_short_ && given_ == nullptr && !allowance_.has_costs()) {  // A sentinel may be weak.
      std::ranges::stable_sort(selection.seeds, std::greater(), &Seed::gain);
    }
    const bool has_sample = given_ != nullptr || !cover().seeds.empty();
    const std::string shortage = fmt::format(
        "memory was short (--memory-limit), so {}",
        has_sample ? "the run stored less" : "the seeds are the nodes that reach most in one step");
    if (certificate.ratio() < ratio_) {
      selection.notes.push_back(
          fmt::format("certified {:.1f}% of the optimum, short of the {:g}% aimed for: {}",
                      std::floor(1000 * certificate.ratio()) / 10, 100 * ratio_,
                      was_short_ ? shortage : reason_if_short));
    } else if (was_short_) {
      selection.notes.push_back(shortage);
    }
    if (!shortage_.empty()) selection.notes.push_back(shortage_);
    return selection;
  }

  Backend& backend_;
  const Allowance& allowance_;
  const AlgorithmOptions& options_;
  Progress& progress_;
  const std::vector<Seed>* given_;
  double ratio_;
  double confidence_;
  SampleSeries series_;
  Validator validator_;
  Sizing sizing_;
  bool is_validating_ = false;
  std::string shortage_;    // Which limit was met, and on which rank.
  bool was_short_ = false;  // Of memory.
};

}  // namespace

Selection search_certified(Backend& backend, const Allowance& allowance,
                           const AlgorithmOptions& options, Progress& progress,
                           const Errand& errand) {
  return CertifiedSearch(backend, allowance, options, progress, errand).run();
}

}  // namespace flashover
