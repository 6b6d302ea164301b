// A family of reverse sets, read as an estimate of the spread function: it picks seeds greedily,
// and bounds what any seeds could score on it. Its results are in nodes, or in value.
//
// Members are kept only for candidates, the sites that an earlier sample made plausible. Sets stop
// at the active sites, as they do at sentinels.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "algorithms/certified/budget_cover.hpp"
#include "algorithms/certified/outsiders.hpp"
#include "algorithms/certified/sentinels.hpp"

namespace flashover {

struct GreedyCover {
  std::vector<Seed> seeds;   // The sentinels, then the picks.
  double total = 0;          // The sum of their gains, and what the active sites reach.
  double added = 0;          // Without the latter.
  double last_gain = 0;      // What a pick of average cost must gain to be among them.
  double gain_error = 0;     // Its standard error: here noise decides between nodes.
  double displaced = 0;      // The gains of the picks that the sentinels left no room for.
  double overlooked = 0;     // The most that outsiders could add by replacing picks.
  double mean_set_size = 0;  // A stopped set counts as one member.
  bool has_sentinels = false;

  // That error for every seed, as a share of what they add, unless that is next to nothing.
  double noise() const {
    return static_cast<double>(seeds.size()) * gain_error / std::max(added, total / 20);
  }
};

// Sites in the order in which they deserve to be candidates.
struct RankedCandidates {
  NodeSet sites;
  std::vector<std::uint64_t> members_up_to;  // For each site: its members and the earlier ones'.
  std::size_t least_count = 0;               // No sample can do with fewer.
};

// The dual goes on to `enough`, and beyond while its last few steps took `worthwhile` off it.
struct DualGoal {
  double enough;
  double worthwhile;
};

class CoverageSample {
 public:
  // Without costs, `candidates` number at least k, or are all the admitted sites at which sets do
  // not stop. There is at least one.
  CoverageSample(Backend& backend, const Allowance& allowance, std::vector<Sentinel> sentinels,
                 NodeSet candidates, const Stream& stream);

  std::uint64_t size() const { return size_; }
  void grow_to(std::uint64_t size, Progress& progress);

  // The members that are stored, at most.
  std::uint64_t kept_members() const;

  GreedyCover pick(Progress& progress);

  // The rest follow pick().

  // No allowed picks score more, even on top of the sentinels. The first takes no time, and is
  // infinite with costs.
  double classic_bound() const;
  double bound_optimum(const DualGoal& goal, Progress& progress);

  // The sites that a larger sample might pick.
  NodeSet plausible_candidates() const;

  // The picks, and then the rest of those by score for their cost.
  RankedCandidates ranked_candidates() const;

 private:
  // These set `picks_` and `level_`, and return the picks that the sentinels leave room for.
  std::vector<Pick> pick_by_count(Progress& progress);
  std::vector<Pick> pick_by_cost(Progress& progress);

  bool has_few_sites() const;
  NodeScores scores() const;
  Coverage stopped_coverage() const;

  Backend& backend_;
  const Allowance& allowance_;
  std::vector<Sentinel> sentinels_;
  NodeSet stopping_nodes_;
  NodeSet candidates_;
  Stream stream_;
  std::unique_ptr<ReverseFamily> family_;
  std::uint64_t size_ = 0;

  std::vector<Pick> picks_;  // With the whole allowance, on top of the sentinels.
  double level_ = 0;         // The gain per cost that it takes to be among them.
  std::optional<BudgetCover> budget_cover_;
  std::optional<Outsiders> outsiders_;
};

}  // namespace flashover
