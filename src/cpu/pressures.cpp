#include "cpu/pressures.hpp"

#include <algorithm>

#include "support/buffer.hpp"

namespace flashover::cpu {
namespace {

// A node's word holds its pressure in the low half, and in the high half the era in which it was
// written. So forgetting costs nothing.
class PressureInfluence final : public Influence {
  static constexpr std::uint64_t kEra = std::uint64_t{1} << 32;
  static constexpr std::size_t kRowsAhead = 4;

 public:
  PressureInfluence(const Graph& graph, const PressureRule& rule)
      : out_(graph.out()), rule_(rule), words_(graph.node_count(), 0) {}

  std::span<const NodeId> exert(std::span<const NodeId> sources, World world) override {
    const PressureRule rule = rule_;  // Copies, which no store below can be thought to change.
    const std::uint64_t era = era_;
    std::uint64_t* const words = words_.data();
    std::size_t count = 0;
    for (std::size_t i = 0; i < sources.size(); ++i) {
      const ArcId ahead = out_.offsets[sources[std::min(i + kRowsAhead, sources.size() - 1)]];
      __builtin_prefetch(out_.neighbours.data() + ahead);
      __builtin_prefetch(out_.weights.data() + ahead);
      const std::span<const NodeId> targets = out_.neighbours_of(sources[i]);
      const Probability* weight = out_.weights_of(sources[i]).data();
      NodeId* const won = make_room(won_, count + targets.size());
      for (const NodeId target : targets) {
        const std::uint64_t word = std::max(words[target], era) + rule.pressure_of(*weight++);
        words[target] = word;
        won[count] = target;
        count += rule.adopts(world, target, static_cast<std::uint32_t>(word)) ? 1 : 0;
      }
    }
    return {won_.data(), count};
  }

  void forget() override {
    era_ += kEra;
    if (era_ == 0) std::ranges::fill(words_, 0);
  }

 private:
  Adjacency out_;
  PressureRule rule_;
  Buffer<std::uint64_t> words_;
  std::uint64_t era_ = 0;
  Buffer<NodeId> won_;
};

}  // namespace

std::unique_ptr<Influence> make_pressure_influence(const Graph& graph, const PressureRule& rule) {
  return std::make_unique<PressureInfluence>(graph, rule);
}

}  // namespace flashover::cpu
