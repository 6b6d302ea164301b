// The exact spread by enumeration, one node at a time.
//
// A node is active if a search back from it along live arcs meets a seed in time. That search sees
// only the node's ancestors within the seeds' reach. It is run on all worlds at once: each level
// decides only the arcs into the frontier, and worlds that come to the same state are merged.
#include <bit>

#include "algorithms/local/exact_parts.hpp"

namespace flashover::exact {
namespace {

Mask bit(std::size_t place) { return Mask{1} << place; }

// A node's in-arcs from within the reach.
struct Row {
  double from_seeds = 0;           // The chance that an arc from a seed is live.
  std::vector<Activation> others;  // Each source, with its arc's weight.
  double listens = 1;              // Under listen-once, whose arcs are then certain.
};

class Rows {
 public:
  Rows(const Diffusion& diffusion, const Reach& reach)
      : in_(diffusion.graph().in()), model_(diffusion.question().model), reach_(reach) {}

  // A row is kept, since a hub may be the ancestor of many nodes.
  const Row& of(NodeId node) {
    const auto [entry, is_new] = rows_.try_emplace(node);
    Row& row = entry->second;
    for (ArcId arc = in_.offsets[node]; is_new && arc < in_.offsets[node + 1]; ++arc) {
      const NodeId source = in_.neighbours[arc];
      double weight = as_fraction(in_.weights[arc]);
      if (weight == 0 || reach_.hops[source] == Reach::kNever) continue;
      if (model_ == Model::kListenOnce) row.listens = std::exchange(weight, 1.0);
      if (reach_.is_seed(source)) {
        row.from_seeds = either(model_, row.from_seeds, weight);
      } else {
        row.others.push_back({source, weight});
      }
    }
    return row;
  }

 private:
  const Adjacency& in_;
  Model model_;
  const Reach& reach_;
  std::unordered_map<NodeId, Row> rows_;
};

class BackwardSearch {
 public:
  BackwardSearch(const Question& question, const Reach& reach, Rows& rows, Effort& effort)
      : model_(question.model),
        deadline_(question.deadline),
        reach_(reach),
        rows_(rows),
        effort_(effort) {}

  double chance_of(NodeId target) {
    list_ancestors(target);
    effort_.allow_a_little();
    double success = 0;
    States states = {{{bit(0), ~bit(0)}, ancestors_.front().row->listens}};
    for (std::uint32_t steps_left = deadline_; steps_left > 0 && !states.empty(); --steps_left) {
      States next;
      for (const auto& [state, chance] : states) {
        success += model_ == Model::kLinearThreshold ? follow_one_arc(state, chance, next)
                                                     : follow_all(state, chance, steps_left, next);
      }
      states = std::move(next);
    }
    return success;
  }

 private:
  struct Ancestor {
    NodeId node;
    std::uint32_t distance;  // To the target.
    const Row* row;
    std::vector<std::pair<std::size_t, double>> arcs = {};  // From a place, with a weight.
  };

  // The target, and the nodes on the ways to it that are short enough.
  void list_ancestors(NodeId target) {
    ancestors_.assign(1, {target, 0, &rows_.of(target)});
    for (std::size_t i = 0; i < ancestors_.size(); ++i) {
      const std::uint32_t distance = ancestors_[i].distance + 1;
      for (const auto& [source, weight] : ancestors_[i].row->others) {
        if (std::uint64_t{reach_.hops[source]} + distance > deadline_) continue;
        const std::size_t place =
            std::ranges::find(ancestors_, source, &Ancestor::node) - ancestors_.begin();
        if (place == kMaskBits) refuse();
        if (place == ancestors_.size()) ancestors_.push_back({source, distance, &rows_.of(source)});
        ancestors_[i].arcs.emplace_back(place, weight);
      }
    }
  }

  // Each of these returns the chance of the worlds that meet a seed now, and adds the rest to
  // `next`. Under LT a node has one live in-arc at most, so the frontier is one node.
  double follow_one_arc(const State& state, double chance, States& next) {
    const Ancestor& ancestor = ancestors_[std::countr_zero(state.frontier)];
    for (const auto& [place, weight] : ancestor.arcs) {
      if ((state.open & bit(place)) == 0) continue;
      effort_.spend(1);
      Effort::add(next, {bit(place), state.open & ~bit(place)}, chance * weight);
    }
    return chance * ancestor.row->from_seeds;
  }

  double follow_all(const State& state, double chance, std::uint32_t steps_left, States& next) {
    double miss = 1;
    Mask tried = 0;
    joins_.assign(ancestors_.size(), 0);
    for (Mask rest = state.frontier; rest != 0; rest &= rest - 1) {
      const Ancestor& ancestor = ancestors_[std::countr_zero(rest)];
      miss *= 1 - ancestor.row->from_seeds;
      for (const auto& [place, weight] : ancestor.arcs) {
        joins_[place] = either(model_, joins_[place], weight);
        tried |= bit(place) & state.open;
      }
    }
    coins_.clear();
    for (Mask rest = tried; rest != 0; rest &= rest - 1) {
      const int place = std::countr_zero(rest);
      const Row& row = *ancestors_[place].row;
      coins_.push_back({bit(place), joins_[place] * row.listens});
      // The last step is summed at once: its arcs are independent, and nothing follows from them.
      if (steps_left == 2) miss *= 1 - coins_.back().chance * row.from_seeds;
    }
    if (steps_left > 2 && miss > 0) {
      // A node that did not listen never will.
      const Mask open = model_ == Model::kListenOnce ? state.open & ~tried : state.open;
      effort_.toss(coins_, chance * miss, [&](Mask joined, double outcome) {
        if (joined != 0) Effort::add(next, {joined, open & ~joined}, outcome);
      });
    }
    return chance * (1 - miss);
  }

  Model model_;
  std::uint32_t deadline_;
  const Reach& reach_;
  Rows& rows_;
  Effort& effort_;
  std::vector<Ancestor> ancestors_;
  std::vector<double> joins_;  // By place: the chance of a live arc into the frontier.
  std::vector<Coin> coins_;
};

}  // namespace

double spread_by_worlds(const Diffusion& diffusion, const Reach& reach, Progress& progress) {
  constexpr double kUnknown = -1;
  const bool has_deadline = diffusion.question().deadline < reach.nodes.size();
  Rows rows(diffusion, reach);
  Effort effort(progress);
  BackwardSearch search(diffusion.question(), reach, rows, effort);
  std::vector<double> chances(reach.hops.size(), kUnknown);
  const auto chance_of = [&](NodeId v) {
    if (reach.is_seed(v)) return 1.0;
    const Row& row = rows.of(v);
    // Along a node's only way in, as everywhere in a tree, there is nothing to enumerate.
    if (!has_deadline && row.from_seeds == 0 && row.others.size() == 1) {
      const auto& [source, weight] = row.others.front();
      if (chances[source] != kUnknown) return chances[source] * weight * row.listens;
    }
    return search.chance_of(v);
  };
  double spread = 0;
  for (const NodeId v : reach.nodes) {
    progress.check();
    if (diffusion.value_of(v) == 0) continue;
    chances[v] = chance_of(v);
    spread += chances[v] * diffusion.value_of(v);
  }
  return spread;
}

}  // namespace flashover::exact
