#include "backend/set_cover.hpp"

#include <algorithm>
#include <numeric>
#include <queue>
#include <utility>

namespace flashover {

SetCover::SetCover(const SetList& sets, std::vector<Coverage> worths)
    : sets_(sets),
      sets_of_(sets.transposed(worths.size())),
      loads_(std::move(worths)),
      is_chosen_(loads_.size()),
      chosen_in_set_(sets.size(), 0) {}

// Gains only fall, so a queue entry that is still right when it comes first is the best.
std::vector<Pick> SetCover::pick_greedily(NodeId count, Progress& progress) {
  std::vector<Coverage> gains = loads_;
  std::vector<Pick> entries(gains.size());
  for (NodeId i = 0; i < gains.size(); ++i) entries[i] = {i, gains[i]};
  std::priority_queue queue(ranks_below, std::move(entries));

  std::vector<Pick> picks;
  while (picks.size() < count) {
    const Pick top = queue.top();
    queue.pop();
    if (top.gain != gains[top.node]) {
      queue.push({top.node, gains[top.node]});
      continue;
    }
    picks.push_back(top);
    take(top.node, gains);
    progress.check();
  }
  k_ = count;
  return picks;
}

void SetCover::take(NodeId candidate, std::span<Coverage> gains) {
  is_chosen_[candidate] = true;
  for (const std::uint32_t set : sets_of_[candidate]) {
    if (chosen_in_set_[set]++ > 0) continue;
    for (const std::uint32_t member : sets_[set]) gains[member] -= kOneSet;
  }
}

// Listing the sets first spares the caller's loop a branch that cannot be predicted.
template <class Test>
std::span<const std::uint32_t> SetCover::sets_where(Test test) {
  listed_.resize(sets_.size());
  std::uint32_t* const listed = listed_.data();
  std::size_t count = 0;
  for (std::size_t set = 0; set < listed_.size(); ++set) {
    listed[count] = static_cast<std::uint32_t>(set);
    count += test(set) ? 1 : 0;
  }
  return {listed, count};
}

DualPoint SetCover::start_dual() {
  by_load_.resize(loads_.size());
  std::iota(by_load_.begin(), by_load_.end(), 0);
  start_weights();
  return evaluate_dual();
}

DualPoint SetCover::step_dual(Coverage size) {
  move_weights(size);
  return evaluate_dual();
}

void SetCover::start_weights() {
  weights_.assign(sets_.size(), kOneSet);
  for (const std::uint32_t set : sets_where([&](auto i) { return chosen_in_set_[i] > 1; })) {
    set_weight(set, 0);
  }
}

void SetCover::move_weights(Coverage size) {
  for (const std::uint32_t set : sloped_) {
    set_weight(set, stepped_weight(weights_[set], std::int64_t{chosen_in_set_[set]} - 1, size));
  }
}

void SetCover::set_weight(std::size_t set, std::uint16_t weight) {
  const Coverage change = Coverage{weight} - std::exchange(weights_[set], weight);  // May wrap.
  for (const std::uint32_t member : sets_[set]) loads_[member] += change;
}

void SetCover::set_chosen(NodeId candidate, bool chosen) {
  if (is_chosen_[candidate] == chosen) return;
  is_chosen_[candidate] = chosen;
  for (const std::uint32_t set : sets_of_[candidate]) chosen_in_set_[set] += chosen ? 1 : -1;
}

DualPoint SetCover::choose_heaviest() {
  const auto last_heavy = by_load_.begin() + (k_ - 1);
  std::nth_element(by_load_.begin(), last_heavy, by_load_.end(), [&](NodeId a, NodeId b) {
    return ranks_below({b, loads_[b]}, {a, loads_[a]});
  });
  DualPoint point{0, loads_[*last_heavy], 0};
  for (NodeId rank = 0; rank < by_load_.size(); ++rank) {
    set_chosen(by_load_[rank], rank < k_);
    if (rank < k_) point.bound += loads_[by_load_[rank]];
  }
  return point;
}

DualPoint SetCover::evaluate_dual() {
  DualPoint point = choose_heaviest();
  point.bound +=
      sets_.size() * kOneSet - std::accumulate(weights_.begin(), weights_.end(), Coverage{0});
  sloped_ = sets_where([&](auto i) { return dual_slope(weights_[i], chosen_in_set_[i]) != 0; });
  for (const std::uint32_t set : sloped_) {
    const std::int64_t slope = std::int64_t{chosen_in_set_[set]} - 1;
    point.squared_slopes += slope * slope;
  }
  return point;
}

}  // namespace flashover
