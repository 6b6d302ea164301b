#include "algorithms/worlds/simulated_worlds.hpp"

#include <algorithm>

namespace flashover {
namespace {

// Each set of a call repeats the seeds, so their memory must be bounded.
constexpr std::size_t kMostSeedsPerCall = 1 << 20;

class SimulatedWorlds final : public FixedWorlds {
 public:
  SimulatedWorlds(Backend& backend, const Stream& stream, SampleRange range)
      : backend_(backend), stream_(stream), range_(range) {}

  std::vector<Gain> gains(std::span<const NodeId> nodes, Progress& progress) override {
    const std::size_t sets_per_call = kMostSeedsPerCall / (seeds_.size() + 1) + 1;
    std::vector<Gain> result;
    while (result.size() < nodes.size()) {
      std::vector<NodeSet> sets(std::min(sets_per_call, nodes.size() - result.size()), seeds_);
      for (std::size_t i = 0; i < sets.size(); ++i) add(nodes[result.size() + i], sets[i]);
      for (const CascadeTally& tally : backend_.cascades(sets, stream_, range_, progress)) {
        result.push_back(gain_of(tally));
      }
    }
    return result;
  }

  Gain take(std::span<const NodeId> nodes, Progress& progress) override {
    for (const NodeId node : nodes) add(node, seeds_);
    const CascadeTally tally = backend_.cascades({&seeds_, 1}, stream_, range_, progress).front();
    const Gain gain = gain_of(tally);
    total_ += gain;
    return gain;
  }

 private:
  static void add(NodeId node, NodeSet& ascending) {
    const auto place = std::ranges::lower_bound(ascending, node);
    if (place == ascending.end() || *place != node) ascending.insert(place, node);
  }

  Gain gain_of(const CascadeTally& tally) const { return static_cast<Gain>(tally.sum) - total_; }

  Backend& backend_;
  Stream stream_;
  SampleRange range_;
  NodeSet seeds_;
  Gain total_ = 0;
};

}  // namespace

std::unique_ptr<FixedWorlds> make_simulated_worlds(Backend& backend, const Stream& stream,
                                                   SampleRange range) {
  return std::make_unique<SimulatedWorlds>(backend, stream, range);
}

}  // namespace flashover
