#include "plain_backend.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace {

using namespace flashover;
using namespace flashover::rules;

class PlainBackend final : public CustomBackend {
 public:
  // A backend for a device would copy the arrays there, once.
  explicit PlainBackend(const Process& process)
      : model_(process.model()),
        deadline_(process.deadline()),
        node_count_(process.node_count()),
        stride_(process.horizon() > 0 ? node_count_ : 0),
        values_(process.values()),
        forward_(process.forward()),
        reverse_(process.reverse()),
        is_reached_(process.site_count()) {}

  bool supports(Operation operation) const override {
    return operation == Operation::kCascades || operation == Operation::kReverseSets;
  }

  std::vector<std::uint64_t> cascades(const CascadeBatch& batch, Progress& progress) override {
    const std::vector<Sample> samples = samples_of(batch.stream, batch.first, batch.count);
    std::vector<std::uint64_t> worths;
    for (const NodeSet& seeds : batch.seed_sets) {
      for (const Sample& sample : samples) {
        progress.check();
        search(seeds, [&](NodeId site) { follow_live_arcs(sample.world, site); });
        std::uint64_t worth = 0;
        for (const NodeId site : reached_)
          worth += values_.empty() ? 1 : values_[site % node_count_];
        worths.push_back(worth);
      }
    }
    return worths;
  }

  ReverseSets reverse_sets(const ReverseBatch& batch, Progress& progress) override {
    ReverseSets sets;
    std::uint64_t number = batch.first;
    for (const Sample& sample : samples_of(batch.pass.stream, batch.first, batch.count)) {
      progress.check();
      const NodeId root = root_of(reverse_, root_place(batch.pass, number++, sample.spare_bits));
      search({&root, 1}, [&](NodeId site) { follow_trials(sample.world, site, site == root); });
      if (std::ranges::any_of(batch.sentinels, [&](NodeId site) { return is_reached_[site]; })) {
        ++sets.stopped;
      } else {
        sets.members.insert(sets.members.end(), reached_.begin(), reached_.end());
        sets.sizes.push_back(static_cast<std::uint32_t>(reached_.size()));
      }
    }
    return sets;
  }

 private:
  // Breadth first, up to the deadline. `follow` calls reach() for all that a site leads to.
  template <class Follow>
  void search(std::span<const NodeId> start, Follow follow) {
    for (const NodeId site : reached_) is_reached_[site] = false;
    reached_.clear();
    for (const NodeId site : start) reach(site);
    std::size_t next = 0;
    for (std::uint32_t step = 0; step < deadline_ && next < reached_.size(); ++step) {
      for (const std::size_t end = reached_.size(); next < end; ++next) follow(reached_[next]);
    }
  }

  void reach(NodeId site) {
    if (is_reached_[site]) return;
    reached_.push_back(site);
    is_reached_[site] = true;
  }

  void follow_live_arcs(World world, NodeId from) {
    const NodeId node = from % node_count_;
    const std::size_t base = std::size_t{from} - node + stride_;
    if (base >= is_reached_.size()) return;  // The last step of a horizon.
    const ArcId first = forward_.offsets[node];
    for (ArcId arc = first; arc < forward_.offsets[node + 1]; ++arc) {
      const auto to = static_cast<NodeId>(base + forward_.targets[arc]);
      const auto position = static_cast<std::uint32_t>(arc - first);
      const Probability width = forward_.widths[arc];
      if (model_ == Model::kIndependentCascade ? is_live_ic(world_at(world, from), position, width)
                                               : is_live_lt(world, to, forward_.lows[arc], width)) {
        reach(to);
      }
    }
  }

  void follow_trials(World world, NodeId member, bool is_root) {
    const World at = world_at(world, member);
    const ReverseNode arcs = in_arcs_of(reverse_, member);
    const Probability drawn = is_root ? root_draw(reverse_, member, at) : member_draw(at);
    const std::uint32_t trials = trial_count(reverse_, arcs, drawn);
    for (std::uint32_t trial = 0; trial < trials; ++trial) {
      const ArcId arc = trial_arc(reverse_, arcs, at, trial);
      reach(site_behind(reverse_, member, trial_source(reverse_, arc, at, trial)));
    }
  }

  Model model_;
  std::uint32_t deadline_;
  NodeId node_count_;
  NodeId stride_;  // Under a horizon, arcs lead to the sites of the next step.
  std::span<const std::uint64_t> values_;
  ForwardView forward_;
  ReverseView reverse_;

  // The last search.
  std::vector<NodeId> reached_;
  std::vector<bool> is_reached_;
};

}  // namespace

std::unique_ptr<CustomBackend> make_plain_backend(const Process& process) {
  return std::make_unique<PlainBackend>(process);
}
