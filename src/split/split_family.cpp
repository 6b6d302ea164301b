// The caller holds a number for each candidate and makes every choice; the parts hold the sets.
//
// Greedy is lazy. A gain only falls, so an old one is a bound, and a round asks the parts only
// about the few candidates that head the queue. The picks and their ties are those of one SetCover.
#include "split/split_family.hpp"

#include <algorithm>
#include <numeric>
#include <queue>
#include <utility>

namespace flashover::split {
namespace {

// Doubles for as long as a round finds no pick.
constexpr std::size_t kLeastAskedPerRound = 16;

class SplitFamily final : public ReverseFamily {
 public:
  SplitFamily(Team& team, NodeSet candidates, const NodeSet& sentinels)
      : shares_(team), candidates_(std::move(candidates)) {
    shares_.tell<&Part::new_family>(candidates_, sentinels);
  }

  void add(const ReversePass& pass, SampleRange range, Progress& progress) override {
    counts_.reset();
    shared_.reset();
    stopped_ = shares_.ask<&Part::add_sets>(progress, pass, range).sums.at(0);
  }

  std::uint64_t stopped_sets() override { return stopped_; }

  std::span<const std::uint32_t> set_counts() override {
    if (!counts_) counts_ = shares_.tell<&Part::set_counts>().counts;
    return *counts_;
  }

  const SetList& shared_sets() override {
    if (shared_) return *shared_;
    SetList whole;
    for (Message& piece : shares_.tell<&Part::shared_sets>().pieces) {
      whole.append(Reader(piece).take<SetList>());
      piece = Message();
    }
    return shared_.emplace(std::move(whole));
  }

  std::vector<Pick> cover(std::span<const Coverage> bonuses, NodeId count,
                          Progress& progress) override {
    const auto counts = set_counts();
    worths_.resize(candidates_.size());
    for (std::size_t i = 0; i < worths_.size(); ++i) {
      worths_[i] = bonuses[i] + counts[candidates_[i]] * kOneSet;
    }
    shares_.ask<&Part::start_cover>(progress);
    k_ = count;
    std::vector<Pick> picks = pick_greedily(bonuses, progress);
    for (Pick& pick : picks) pick.node = candidates_[pick.node];
    return picks;
  }

  DualPoint start_dual() override {
    return dual_point(shares_.tell<&Part::start_weights>(std::exchange(unsent_picks_, {})).sums);
  }

  DualPoint step_dual(Coverage size) override {
    return dual_point(shares_.tell<&Part::move_weights>(size).sums);
  }

 private:
  std::vector<Pick> pick_greedily(std::span<const Coverage> bonuses, Progress& progress) {
    std::vector<Pick> entries(worths_.size());
    for (NodeId i = 0; i < entries.size(); ++i) entries[i] = {i, worths_[i]};
    std::priority_queue queue(ranks_below, std::move(entries));

    std::vector<Pick> picks;
    std::vector<std::size_t> picks_when_asked(worths_.size());
    const auto is_exact = [&](const Pick& entry) {
      return picks_when_asked[entry.node] == picks.size() || entry.gain == bonuses[entry.node];
    };
    unsent_picks_.clear();
    for (; picks.size() < k_; queue.pop()) {
      for (std::size_t most = kLeastAskedPerRound; !is_exact(queue.top()); most *= 2) {
        NodeSet asked;
        for (; asked.size() < most && !queue.empty() && !is_exact(queue.top()); queue.pop()) {
          asked.push_back(queue.top().node);
        }
        const Reply covered =
            shares_.ask<&Part::count_covered>(progress, std::exchange(unsent_picks_, {}), asked);
        for (std::size_t i = 0; i < asked.size(); ++i) {
          queue.push({asked[i], worths_[asked[i]] - covered.counts[i] * kOneSet});
          picks_when_asked[asked[i]] = picks.size();
        }
      }
      picks.push_back(queue.top());
      unsent_picks_.push_back(queue.top().node);
    }
    return picks;
  }

  DualPoint dual_point(const std::vector<Coverage>& load_changes) {
    const auto load_of = [&](NodeId i) { return Pick{i, worths_[i] + load_changes[i]}; };
    NodeSet heaviest(worths_.size());
    std::iota(heaviest.begin(), heaviest.end(), 0);
    std::ranges::nth_element(heaviest, heaviest.begin() + (k_ - 1), [&](NodeId a, NodeId b) {
      return ranks_below(load_of(b), load_of(a));
    });
    heaviest.resize(k_);
    const Coverage least_load = load_of(heaviest.back()).gain;
    std::ranges::sort(heaviest);

    const Reply of_sets = shares_.tell<&Part::weigh_sets>(heaviest);
    DualPoint point{of_sets.sums.at(0), least_load, of_sets.sums.at(1)};
    for (const NodeId candidate : heaviest) point.bound += load_of(candidate).gain;
    return point;
  }

  Held shares_;
  NodeSet candidates_;
  std::uint64_t stopped_ = 0;
  std::optional<std::vector<std::uint32_t>> counts_;
  std::optional<SetList> shared_;

  // Of the last cover.
  NodeId k_ = 0;
  std::vector<Coverage> worths_;
  NodeSet unsent_picks_;  // They ride with the next order.
};

}  // namespace

std::unique_ptr<ReverseFamily> make_family(Team& team, NodeSet candidates,
                                           const NodeSet& sentinels) {
  return std::make_unique<SplitFamily>(team, std::move(candidates), sentinels);
}

}  // namespace flashover::split
