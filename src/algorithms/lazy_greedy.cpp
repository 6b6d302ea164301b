#include "algorithms/lazy_greedy.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "flashover/error.hpp"

namespace flashover {
namespace {

struct Entry {
  double gain;  // Or an upper bound on it.
  NodeId site;
  std::uint32_t exact_in;  // The round in which it was evaluated; rounds count from 1.
};

class GreedyLoop {
 public:
  GreedyLoop(const Diffusion& diffusion, const AlgorithmOptions& options,
             const Objective& objective, Progress& progress)
      : diffusion_(diffusion), options_(options), objective_(objective), progress_(progress) {}

  void run(std::vector<Seed>& seeds) {
    if (options_.reach && is_reached(0)) return;
    fill_queue();
    std::optional<Entry> best_single;
    if (!diffusion_.question().costs.empty()) {
      best_single = find_best();
      if (best_single) queue_.push_back(*best_single);
      order_by_ratio_ = true;
      arrange();
    }
    pick_all(seeds);
    // The last picks opened no way after all, and need not be paid for.
    for (; !counts_picks() && !seeds.empty() && seeds.back().gain <= 0; seeds.pop_back()) {
      gained_ -= seeds.back().gain;
      spent_ -= diffusion_.cost_of(seeds.back().node);
    }
    if (best_single && beats_picks(*best_single)) seeds = {{best_single->site, best_single->gain}};
    if (options_.reach && !is_reached(gained_)) {
      throw InputError(
          fmt::format("no seeds reach {:g}: the most that this algorithm finds is {:g}",
                      *options_.reach, objective_.start + gained_));
    }
  }

 private:
  bool counts_picks() const { return !options_.budget && !options_.reach; }
  bool is_reached(double gain) const {
    return fits_budget(*options_.reach, objective_.start + gain);
  }
  bool affords(NodeId site) const {
    return !options_.budget || fits_budget(spent_ + diffusion_.cost_of(site), *options_.budget);
  }

  bool beats_picks(const Entry& single) const {
    if (options_.budget) return single.gain > gained_;
    return is_reached(single.gain) && diffusion_.cost_of(single.site) < spent_;
  }

  // A free node that gains anything comes first.
  double ratio_of(const Entry& entry) const {
    return entry.gain == 0 ? 0 : entry.gain / diffusion_.cost_of(entry.site);
  }

  struct Order {
    const GreedyLoop& loop;

    bool operator()(const Entry& a, const Entry& b) const {
      if (loop.order_by_ratio_ && loop.ratio_of(a) != loop.ratio_of(b)) {
        return loop.ratio_of(a) < loop.ratio_of(b);
      }
      return a.gain != b.gain ? a.gain < b.gain : a.site > b.site;
    }
  };
  Order order() const { return {*this}; }

  void fill_queue() {
    for (const NodeId site : diffusion_.eligible_sites()) {
      if (affords(site)) queue_.push_back({objective_.bound ? objective_.bound(site) : 0, site, 0});
    }
    if (!objective_.bound || !objective_.is_lazy) evaluate(queue_);
    arrange();
  }

  void arrange() {
    if (objective_.is_lazy) std::make_heap(queue_.begin(), queue_.end(), order());
  }

  void pick_all(std::vector<Seed>& seeds) {
    while (!options_.reach || !is_reached(gained_)) {
      const std::optional<Entry> best = find_best();
      // Where gains can rise, a pick that adds nothing may open the way for the next.
      if (!best || (!counts_picks() && objective_.is_lazy && best->gain <= 0)) return;
      seeds.push_back({best->site, best->gain});
      gained_ += best->gain;
      spent_ += diffusion_.cost_of(best->site);
      if (counts_picks() && seeds.size() == options_.k) return;
      objective_.take(best->site);
      ++round_;
      progress_.begin("picking seeds", counts_picks() ? options_.k : 0);
      progress_.advance(seeds.size());
      if (objective_.is_lazy) continue;
      if (options_.budget)
        std::erase_if(queue_, [&](const Entry& entry) { return !affords(entry.site); });
      evaluate(queue_);
    }
  }

  // Removes the best affordable entry from the queue.
  std::optional<Entry> find_best() {
    if (!objective_.is_lazy && !queue_.empty()) {
      const Entry best =
          std::exchange(*std::max_element(queue_.begin(), queue_.end(), order()), queue_.back());
      queue_.pop_back();
      return best;
    }
    for (;;) {
      while (!queue_.empty() && queue_.front().exact_in != round_ &&
             stale_.size() < objective_.batch) {
        Entry entry = pop();
        if (!affords(entry.site)) continue;
        const double bound = objective_.bound ? objective_.bound(entry.site) : entry.gain;
        if (bound < entry.gain) {
          entry.gain = bound;
          push(entry);
        } else {
          stale_.push_back(entry);
        }
      }
      if (stale_.empty()) return queue_.empty() ? std::nullopt : std::optional(pop());
      evaluate(stale_);
      for (const Entry& entry : stale_) push(entry);
      stale_.clear();
      progress_.check();
    }
  }

  void evaluate(std::span<Entry> entries) {
    if (entries.empty()) return;
    sites_.resize(entries.size());
    gains_.resize(entries.size());
    std::ranges::transform(entries, sites_.begin(), &Entry::site);
    objective_.evaluate(sites_, gains_);
    for (std::size_t i = 0; i < entries.size(); ++i) entries[i] = {gains_[i], sites_[i], round_};
  }

  void push(const Entry& entry) {
    queue_.push_back(entry);
    std::push_heap(queue_.begin(), queue_.end(), order());
  }

  Entry pop() {
    std::pop_heap(queue_.begin(), queue_.end(), order());
    const Entry entry = queue_.back();
    queue_.pop_back();
    return entry;
  }

  const Diffusion& diffusion_;
  const AlgorithmOptions& options_;
  const Objective& objective_;
  Progress& progress_;

  std::vector<Entry> queue_;  // A heap, if the objective is lazy.
  bool order_by_ratio_ = false;
  std::uint32_t round_ = 1;
  double gained_ = 0;
  double spent_ = 0;

  std::vector<Entry> stale_;
  NodeSet sites_;
  std::vector<double> gains_;
};

}  // namespace

void pick_greedily(const Diffusion& diffusion, const AlgorithmOptions& options,
                   const Objective& objective, Progress& progress, Selection& selection) {
  GreedyLoop(diffusion, options, objective, progress).run(selection.seeds);
}

void pick_by_score(const Diffusion& diffusion, const AlgorithmOptions& options,
                   std::span<const double> scores, Progress& progress, Selection& selection) {
  const auto look_up = [&](std::span<const NodeId> sites, std::span<double> gains) {
    std::ranges::transform(sites, gains.begin(), [&](NodeId site) { return scores[site]; });
  };
  pick_greedily(diffusion, options, {look_up, [](NodeId /*site*/) {}}, progress, selection);
}

}  // namespace flashover
