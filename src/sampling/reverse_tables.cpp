#include "sampling/reverse_tables.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <numeric>
#include <vector>

#include "flashover/error.hpp"
#include "sampling/alias_pairing.hpp"
#include "support/parallel.hpp"
#include "support/portable_log.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kNodesPerBlock = 4096;

// Above this, the Poisson picks that an arc attracts outnumber the one trial of a plain coin.
constexpr Probability kLargestPickedWeight = kCertain / 8 * 5;

enum class TrialKind : std::uint8_t { kAtMostOne, kPoisson, kEveryArc };

struct NodeTrials {
  TrialKind kind;
  double mean;
};

TrialKind trial_kind(Model model, NodeId degree, Probability largest_weight) {
  if (model != Model::kIndependentCascade || degree <= 1) return TrialKind::kAtMostOne;
  return largest_weight > kLargestPickedWeight ? TrialKind::kEveryArc : TrialKind::kPoisson;
}

// The expected number of trials that land on an arc.
double hit_rate(TrialKind kind, Probability weight) {
  const double p = static_cast<double>(weight) / kCertain;
  return kind == TrialKind::kPoisson ? -portable_log(1 - p) : p;
}

std::uint32_t law_of(const NodeTrials& trials, TrialLaws& laws) {
  if (trials.kind == TrialKind::kEveryArc) return ReverseNode::kEveryArc;
  if (trials.kind == TrialKind::kPoisson) return laws.poisson(trials.mean);
  return laws.at_most_one(static_cast<Probability>(trials.mean * kCertain));
}

// Whether every node can pick uniformly among its in-arcs, as under the usual weight schemes.
bool picks_are_even(const Graph& graph, Model model, int threads) {
  std::atomic<bool> even = true;
  parallel_blocks(threads, graph.node_count(), kNodesPerBlock, [&](int, auto begin, auto end) {
    for (auto v = static_cast<NodeId>(begin); v < end && even; ++v) {
      const auto weights = graph.in().weights_of(v);
      if (weights.size() < 2) continue;
      if (trial_kind(model, graph.in().degree(v), weights[0]) == TrialKind::kEveryArc ||
          !std::equal(weights.begin() + 1, weights.end(), weights.begin())) {
        even = false;
      }
    }
  });
  return even;
}

// Rounds up by at most a sixteenth, so that nodes with unrelated weights share a few tables. The
// surplus becomes blank trials.
double round_up_coarsely(double mean) {
  int exponent = 0;
  const double mantissa = std::frexp(mean, &exponent);
  return std::ldexp(std::ceil(mantissa * 32) / 32, exponent);
}

// Reuses its scratch space from node to node.
class AliasBuilder {
 public:
  NodeTrials build(const Adjacency& in, NodeId v, Model model, AliasSlot* slots) {
    const auto weights = in.weights_of(v);
    if (weights.empty()) return {TrialKind::kAtMostOne, 0};
    const TrialKind kind = trial_kind(model, in.degree(v), std::ranges::max(weights));
    if (kind == TrialKind::kEveryArc) {
      for (std::size_t i = 0; i < weights.size(); ++i) slots[i] = {weights[i], v};
      return {kind, 0};
    }
    shares_.clear();
    for (const Probability weight : weights) shares_.push_back(hit_rate(kind, weight));
    const double mean = round_up_coarsely(std::accumulate(shares_.begin(), shares_.end(), 0.0));
    const double slots_per_trial = mean > 0 ? static_cast<double>(weights.size()) / mean : 0;
    for (double& share : shares_) share *= slots_per_trial;
    pairing_.fill(shares_, in.neighbours_of(v), v, slots);
    return {kind, mean};
  }

 private:
  std::vector<double> shares_;  // In slots.
  AliasPairing pairing_;
};

}  // namespace

ReverseTables::ReverseTables(const Diffusion& diffusion)
    : diffusion_(diffusion),
      sources_(diffusion.graph().in().neighbours),
      nodes_(diffusion.graph().node_count()) {
  const Graph& graph = diffusion.graph();
  const Question& question = diffusion.question();
  if (!question.has_live_arcs()) throw UsageError("this model has no reverse-reachable sets");
  if (picks_are_even(graph, question.model, diffusion.threads())) {
    assign_even_laws(graph.in(), question.model);
  } else {
    assign_weighted_laws(graph.in(), question.model, diffusion.threads());
  }
  sum_masses();
  if (!diffusion.values().are_all_one()) weigh_masses();
  sampled_value_ *= std::max(question.horizon, 1U);
  view_ = {graph.node_count(),   question.horizon,    question.model == Model::kListenOnce,
           nodes_.data(),        sources_.data(),     aliases_.empty() ? nullptr : aliases_.data(),
           laws_.tails().data(), mass_before_.data(), masses_.empty() ? nullptr : masses_.data()};
}

void ReverseTables::assign_even_laws(const Adjacency& in, Model model) {
  // The weight usually follows from the degree, so a small cache saves nearly every look-up.
  struct Known {
    NodeId degree = ~NodeId{0};
    Probability weight = 0;
    std::uint32_t law = 0;
  };
  std::array<Known, 256> cache;
  for (NodeId v = 0; v < nodes_.size(); ++v) {
    const NodeId degree = in.degree(v);
    const Probability weight = degree > 0 ? in.weights[in.offsets[v]] : 0;
    Known& known = cache[degree % cache.size()];
    if (known.degree != degree || known.weight != weight) {
      const TrialKind kind = trial_kind(model, degree, weight);
      const NodeId coins = model == Model::kListenOnce ? 1 : degree;
      known = {degree, weight, law_of({kind, coins * hit_rate(kind, weight)}, laws_)};
    }
    nodes_[v] = {in.offsets[v], degree, known.law};
  }
}

void ReverseTables::assign_weighted_laws(const Adjacency& in, Model model, int threads) {
  aliases_.resize(sources_.size());
  Buffer<NodeTrials> trials(nodes_.size());
  parallel_blocks(threads, nodes_.size(), kNodesPerBlock, [&](int, auto begin, auto end) {
    AliasBuilder builder;
    for (auto v = static_cast<NodeId>(begin); v < end; ++v) {
      trials[v] = builder.build(in, v, model, aliases_.data() + in.offsets[v]);
    }
  });
  for (NodeId v = 0; v < nodes_.size(); ++v) {
    nodes_[v] = {in.offsets[v], in.degree(v), law_of(trials[v], laws_)};
  }
}

void ReverseTables::sum_masses() {
  mass_before_.resize(nodes_.size() + 1);
  mass_before_[0] = 0;
  for (std::size_t v = 0; v < nodes_.size(); ++v) {
    const std::uint32_t law = nodes_[v].law;
    const Probability any_trial = law == ReverseNode::kEveryArc ? kCertain : laws_.tails()[law];
    mass_before_[v + 1] = mass_before_[v] + std::max(any_trial, kLeastMass);
  }
  sampled_value_ = static_cast<double>(mass_before_.back()) / kCertain;
}

void ReverseTables::weigh_masses() {
  constexpr int kDroppedBits = 16;  // Units of 47 bits times masses of 31 must sum within 64.
  const NodeValues& values = diffusion_.values();
  masses_.resize(nodes_.size());
  for (NodeId v = 0; v < masses_.size(); ++v)
    masses_[v] = static_cast<Probability>(mass_before_[v + 1] - mass_before_[v]);
  for (NodeId v = 0; v < masses_.size(); ++v) {
    const __uint128_t weighed = __uint128_t{values.units_of(v)} * masses_[v];
    mass_before_[v + 1] = mass_before_[v] + static_cast<std::uint64_t>(weighed >> kDroppedBits);
  }
  sampled_value_ =
      std::ldexp(static_cast<double>(mass_before_.back()) / kCertain, kDroppedBits) * values.unit();
  largest_value_ = static_cast<double>(std::ranges::max(values.units())) * values.unit();
}

}  // namespace flashover
