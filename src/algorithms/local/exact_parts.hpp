// What the exact methods share.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "flashover/progress.hpp"
#include "sampling/diffusion.hpp"

namespace flashover::exact {

// The nodes that seeds can activate by the deadline.
struct Reach {
  static constexpr std::uint32_t kNever = std::numeric_limits<std::uint32_t>::max();

  NodeSet nodes;                    // By hops.
  std::vector<std::uint32_t> hops;  // By node: the fewest steps. 0 for those active in any world.

  bool is_seed(NodeId node) const { return hops[node] == 0; }
};

// Each throws the refusal if there are too many worlds.
double spread_by_worlds(const Diffusion& diffusion, const Reach& reach, Progress& progress);
double spread_over_horizon(const Diffusion& diffusion, const NodeSet& ascending_sites,
                           Progress& progress);

// The chance that one of two sets of arcs into a node holds a live one.
inline double either(Model model, double a, double b) {
  if (model == Model::kLinearThreshold) return a + b;
  return model == Model::kListenOnce ? std::max(a, b) : a + b - a * b;
}

struct Activation {
  NodeId node;
  double chance;
};

// One step of the process.
class Step {
 public:
  explicit Step(const Diffusion& diffusion)
      : out_(diffusion.graph().out()),
        model_(diffusion.question().model),
        chances_(diffusion.graph().node_count()) {}

  // A chance below 1 gives exact results only under LT.
  void spread_from(const Activation& source) {
    for (ArcId arc = out_.offsets[source.node]; arc < out_.offsets[source.node + 1]; ++arc) {
      const NodeId target = out_.neighbours[arc];
      const double chance = source.chance * as_fraction(out_.weights[arc]);
      if (chances_[target] == 0 && chance > 0) touched_.push_back(target);
      chances_[target] = either(model_, chances_[target], chance);
    }
  }

  // Whom the sources since the last call activate.
  std::vector<Activation> finish() {
    std::vector<Activation> activations;
    activations.reserve(touched_.size());
    for (const NodeId v : touched_) activations.push_back({v, std::exchange(chances_[v], 0.0)});
    touched_.clear();
    return activations;
  }

 private:
  const Adjacency& out_;
  Model model_;
  std::vector<double> chances_;
  NodeSet touched_;
};

// A set of the few nodes whose fate has to be enumerated.
using Mask = std::uint64_t;
inline constexpr std::size_t kMaskBits = 64;

// Worlds that agree on this have the same future, and are enumerated as one.
struct State {
  Mask frontier;
  Mask open = 0;  // The nodes that may yet join a frontier.

  bool operator==(const State&) const = default;

  struct Hash {
    std::size_t operator()(const State& state) const noexcept {
      return state.frontier * 0x9e3779b97f4a7c15 + state.open;
    }
  };
};
using States = std::unordered_map<State, double, State::Hash>;  // With their chances.

// An independent chance that a node joins the next frontier.
struct Coin {
  Mask node;
  double chance;
};

[[noreturn]] inline void refuse() {
  throw InputError(
      "too many worlds for --method exact, which needs seeds that reach few nodes or, under lt, "
      "no cycle; use --method simulate");
}

// Bounds the enumeration to a second or two, beyond work that is linear in the size of the
// question.
class Effort {
 public:
  explicit Effort(Progress& progress) : progress_(progress) {}

  // For each node or step.
  void allow_a_little() { left_ += kLittle; }

  void spend(std::uint64_t outcomes) {
    if (outcomes > left_) refuse();
    left_ -= outcomes;
    progress_.check();
  }

  // Calls `visit(heads, chance)` for each way that the coins can fall.
  template <class Visit>
  void toss(std::span<const Coin> coins, double chance, const Visit& visit) {
    const auto unsure = std::ranges::count_if(coins, [](const Coin& c) { return c.chance < 1; });
    if (unsure > kMostCoins) refuse();
    spend(std::uint64_t{1} << unsure);
    toss_rest(coins, 0, chance, visit);
  }

  // The states of one step are all in memory at once.
  static void add(States& states, const State& state, double chance) {
    states[state] += chance;
    if (states.size() > kMostStates) refuse();
  }

 private:
  static constexpr int kMostCoins = 20;
  static constexpr std::size_t kMostStates = std::size_t{1} << kMostCoins;
  static constexpr std::uint64_t kLittle = 64;

  template <class Visit>
  static void toss_rest(std::span<const Coin> coins, Mask heads, double chance,
                        const Visit& visit) {
    for (; !coins.empty(); coins = coins.subspan(1)) {
      const Coin& coin = coins.front();
      if (coin.chance < 1) toss_rest(coins.subspan(1), heads, chance * (1 - coin.chance), visit);
      heads |= coin.node;
      chance *= coin.chance;
    }
    visit(heads, chance);
  }

  Progress& progress_;
  std::uint64_t left_ = std::uint64_t{1} << 23;
};

}  // namespace flashover::exact
