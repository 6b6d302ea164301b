#include "algorithms/certified/frugal_search.hpp"

#include <algorithm>

#include "support/shortage.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kFewestSets = 16;
constexpr double kMostGrowthInStep = 4;

// The picks, and then as many of `ranked` as have `members` together with them.
NodeSet leading(const RankedCandidates& ranked, std::uint64_t members) {
  const auto fitting = std::ranges::upper_bound(ranked.members_up_to, members);
  const auto count = std::max<std::ptrdiff_t>(fitting - ranked.members_up_to.begin(),
                                              static_cast<std::ptrdiff_t>(ranked.least_count));
  NodeSet candidates(ranked.sites.begin(), ranked.sites.begin() + count);
  std::ranges::sort(candidates);
  return candidates;
}

class FrugalSearch {
 public:
  FrugalSearch(SampleSeries& series, const Sizing& sizing) : series_(series), sizing_(sizing) {}

  void run() {
    if (!shrink_until_it_fits()) return;
    for (;;) {
      const double room = kMostSets / static_cast<double>(series_.plan().size);
      const double growth = std::max(sizing_.growth_for_seeds(), sizing_.growth_for_ratio(bound_));
      const double before = bound_.total();
      if (std::min(growth, room) < kLeastGrowth) return;
      if (!grow_thinner(std::min({growth, room, kMostGrowthInStep}))) return;
      if (bound_.total() >= before) return;  // The candidates left out cost more than it earned.
    }
  }

 private:
  bool try_plan(const SamplePlan& plan) {
    const bool fits = fits_in_memory([&] {
      series_.draw(plan);
      bound_ = series_.bound_optimum(sizing_.dual_goal());
    });
    if (!fits) series_.drop();
    return fits;
  }

  // A sample much smaller than one that has picked seeds would only pick worse.
  bool shrink_until_it_fits() {
    SamplePlan plan = series_.plan();
    while ((plan.size /= 2) >= std::max(kFewestSets, series_.cover_size() / 4)) {
      if (try_plan(plan)) return true;
    }
    return false;
  }

  // The picks stay candidates, so a larger sample can only choose better.
  bool grow_thinner(double growth) {
    const RankedCandidates ranked = series_.sample().ranked_candidates();
    std::uint64_t members = series_.sample().kept_members();
    series_.drop();
    SamplePlan plan{series_.plan().sentinels, {}, scaled(series_.plan().size, growth)};
    do {
      members = std::min(members / 2, ranked.members_up_to.back());
      plan.candidates = leading(ranked, members);
      if (try_plan(plan)) return true;
    } while (plan.candidates.size() > ranked.least_count);
    return false;
  }

  SampleSeries& series_;
  const Sizing& sizing_;
  UpperBound bound_ = {};  // Of the last sample that fit.
};

}  // namespace

void search_frugally(SampleSeries& series, const Sizing& sizing) {
  series.drop();
  // If even its own lists do not fit, what the series holds is the best there is.
  fits_in_memory([&] { FrugalSearch(series, sizing).run(); });
  series.drop();
}

}  // namespace flashover
