// A family of reverse sets, read as an estimate of the spread function: it picks seeds greedily,
// and bounds what any seeds could score on it. Its results are in nodes.
//
// Members are kept only for candidates, the nodes that an earlier sample made plausible. The bound
// still covers all nodes: an outsider is credited with every set that holds it.
#pragma once

#include <memory>
#include <vector>

#include "algorithms/certified/node_scores.hpp"
#include "algorithms/certified/sentinels.hpp"
#include "algorithms/selection.hpp"

namespace flashover {

struct GreedyCover {
  std::vector<Seed> seeds;   // The sentinels, then the picks.
  double total = 0;          // The sum of their gains.
  double last_gain = 0;      // Of the k-th pick after the sentinels.
  double gain_error = 0;     // Its standard error: here noise decides between nodes.
  double displaced = 0;      // The gains of the picks that the sentinels left no room for.
  double overlooked = 0;     // The most that outsiders could add by replacing picks.
  double mean_set_size = 0;  // A stopped set counts as one member.

  // That error for every seed, as a share of the total.
  double noise() const { return static_cast<double>(seeds.size()) * gain_error / total; }
};

class CoverageSample {
 public:
  // `candidates` number at least k, or are all the nodes at which sets do not stop.
  CoverageSample(Backend& backend, NodeId k, std::vector<Sentinel> sentinels, NodeSet candidates,
                 const Stream& stream);

  std::uint64_t size() const { return size_; }
  void grow_to(std::uint64_t size, Progress& progress);

  // The members that are stored, at most.
  std::uint64_t kept_members() const;

  GreedyCover pick(Progress& progress);

  // The next two follow pick().

  // No k nodes score more, even on top of the sentinels. Stops tightening once below `enough`.
  double bound_optimum(double enough, Progress& progress);

  // The nodes that a larger sample might pick.
  NodeSet plausible_candidates() const;

 private:
  NodeScores scores() const;
  Coverage stopped_coverage() const;
  void list_outsiders(Coverage least_score);
  Coverage outsider_excess(Coverage level);

  Backend& backend_;
  NodeId k_;
  std::vector<Sentinel> sentinels_;
  NodeSet stopping_nodes_;
  NodeSet candidates_;
  Stream stream_;
  std::unique_ptr<ReverseFamily> family_;
  std::uint64_t size_ = 0;

  std::vector<Pick> picks_;
  std::vector<Coverage> outsider_scores_;  // Descending: all from `outsiders_from_` up.
  Coverage outsiders_from_ = 0;
};

}  // namespace flashover
