// A family of reverse sets, read as an estimate of the spread function: it picks seeds greedily,
// and bounds what any seeds could score on it. Its results are in nodes.
//
// Members are kept only for candidates, the nodes that an earlier sample made plausible. The bound
// still covers all nodes: an outsider is credited with every set that holds it.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "algorithms/selection.hpp"

namespace flashover {

// Converts between nodes and the fixed-point coverage of a family of a given size.
class CoverageScale {
 public:
  CoverageScale(const ReverseTables& tables, std::uint64_t sets);

  double nodes(Coverage coverage) const { return static_cast<double>(coverage) * unit_; }

  // For the worlds in which the node's own set is not sampled. Rounded up, so that bounds hold.
  Coverage bonus(NodeId node) const {
    const double unsampled = kCertain - tables_->mass(node);
    return static_cast<Coverage>(static_cast<std::int64_t>(unsampled * per_mass_)) + 1;
  }

  // The estimated spread of the node alone.
  Coverage score(NodeId node, std::uint32_t sets) const { return bonus(node) + sets * kOneSet; }

 private:
  const ReverseTables* tables_;
  double per_mass_;
  double unit_;
};

// The nodes that score at least `least_score`, less the sentinels, in ascending order.
NodeSet nodes_scoring(Coverage least_score, std::span<const std::uint32_t> set_counts,
                      const CoverageScale& scale, std::span<const Seed> sentinels);

struct GreedyCover {
  std::vector<Seed> seeds;  // The sentinels, then the picks.
  double total = 0;         // The sum of their gains.
  double last_gain = 0;     // Of the k-th pick after the sentinels.
  double displaced = 0;     // The gains of the picks that the sentinels left no room for.
  double overlooked = 0;    // The most that outsiders could add by replacing picks.
};

class CoverageSample {
 public:
  // `candidates` must number at least k, or be all nodes but the sentinels.
  CoverageSample(Backend& backend, NodeId k, std::vector<Seed> sentinels, NodeSet candidates,
                 const Stream& stream);

  std::uint64_t size() const { return size_; }
  void grow_to(std::uint64_t size, Progress& progress);

  // What one set is worth.
  double set_value() const { return scale().nodes(kOneSet); }

  // The members that are stored, at most.
  std::uint64_t kept_members();

  GreedyCover pick(Progress& progress);

  // The next two follow pick().

  // No k nodes score more, even with the sentinels' help. Stops tightening once below `enough`.
  double bound_optimum(double enough, Progress& progress);

  // The nodes that a larger sample might pick after `sentinels`, which begin this one's.
  NodeSet plausible_candidates(std::span<const Seed> sentinels);

 private:
  CoverageScale scale() const { return {backend_.diffusion().reverse(), size_}; }
  Coverage sentinel_coverage();
  void list_outsiders(Coverage least_score);
  Coverage outsider_excess(Coverage level);

  Backend& backend_;
  NodeId k_;
  std::vector<Seed> sentinels_;
  NodeSet candidates_;
  Stream stream_;
  std::unique_ptr<ReverseFamily> family_;
  std::uint64_t size_ = 0;

  std::vector<Pick> picks_;
  std::vector<Coverage> outsider_scores_;  // Descending: all from `outsiders_from_` up.
  Coverage outsiders_from_ = 0;
};

}  // namespace flashover
