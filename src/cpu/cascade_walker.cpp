// A cascade advances step by step. All prefixes of a list of seeds share one pass over a world:
//
//   without a deadline   each seed goes on from what the earlier ones left
//   under a deadline     the same, but a node tries again if a seed reaches it sooner than before
//   under a horizon      each layer is made in the order of the first prefix to activate a node
//
// Only pressure under a deadline needs a pass for each prefix, since it matters when it arrived.
#include "cpu/cascade_walker.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "sampling/layer_rule.hpp"

namespace flashover::cpu {

CascadeWalker::CascadeWalker(const Diffusion& diffusion, std::unique_ptr<Influence> influence)
    : question_(diffusion.question()),
      node_count_(diffusion.graph().node_count()),
      units_(diffusion.values().units()),
      influence_(std::move(influence)),
      active_(diffusion.graph()) {}

void CascadeWalker::prepare(std::span<const NodeId> start, std::span<const NodeId> additions,
                            CascadeRecord* details) {
  start_ = start;
  additions_ = additions;
  details_ = details;
  values_.resize(additions.size() + 1);
  if (details != nullptr) details->activations.resize(node_count_);
  if (question_.horizon == 0) return;

  interventions_.clear();
  const auto intervene = [&](NodeId site, std::uint32_t prefix) {
    interventions_.push_back({site / node_count_, prefix, site % node_count_});
  };
  for (const NodeId site : start) intervene(site, 0);
  for (std::uint32_t i = 0; i < additions.size(); ++i) intervene(additions[i], i + 1);
  std::ranges::sort(interventions_);
}

std::span<const std::uint64_t> CascadeWalker::run(World world, Progress& progress) {
  progress.check();
  reset();
  if (question_.horizon > 0) {
    walk_layers(world, progress);
    return values_;
  }
  active_.admit(start_);
  values_[0] = spread_from(0, world, 0);
  if (additions_.empty()) return values_;
  if (question_.deadline == Question::kNoDeadline) {
    add_each_seed(world, progress);
  } else if (question_.has_live_arcs()) {
    add_each_seed_in_time(world, progress);
  } else {
    add_each_seed_afresh(world, progress);
  }
  return values_;
}

void CascadeWalker::reset() {
  active_.clear();
  influence_->forget();
}

template <class Take>
void CascadeWalker::exert(std::span<const NodeId> sources, World world, Take take) {
  while (!sources.empty()) {
    const std::size_t block = std::min(sources.size(), Influence::kMostSources);
    take(influence_->exert(sources.first(block), world));
    sources = sources.subspan(block);
  }
}

inline void CascadeWalker::expand(std::span<const NodeId> sources, World world) {
  exert(sources, world, [&](std::span<const NodeId> won) { active_.admit(won); });
}

inline std::uint64_t CascadeWalker::value_of(std::span<const NodeId> nodes) const {
  if (units_.empty()) return nodes.size();
  std::uint64_t value = 0;
  for (const NodeId node : nodes) value += units_[node];
  return value;
}

// The value of nodes that have just become active.
inline std::uint64_t CascadeWalker::count(std::span<const NodeId> nodes, std::uint32_t step,
                                          std::uint32_t prefix) {
  const std::uint64_t value = value_of(nodes);
  if (details_ == nullptr || prefix > 0) return value;
  for (const NodeId node : nodes) ++details_->activations[node];
  if (value > 0) {
    std::vector<__uint128_t>& sums = details_->step_values;
    if (sums.size() <= step) sums.resize(std::size_t{step} + 1);
    sums[step] += value;
  }
  return value;
}

// Takes the active nodes after the `first` as seeds, and returns the value that they add.
std::uint64_t CascadeWalker::spread_from(std::size_t first, World world, std::uint32_t prefix) {
  std::uint64_t value = 0;
  for (std::uint32_t step = 0; first < active_.size(); ++step) {
    const std::span<const NodeId> frontier = active_.after(first);
    first = active_.size();
    value += count(frontier, step, prefix);
    if (step < question_.deadline) expand(frontier, world);
  }
  return value;
}

void CascadeWalker::add_each_seed(World world, Progress& progress) {
  for (std::uint32_t i = 0; i < additions_.size(); ++i) {
    progress.check();
    const std::size_t first = active_.size();
    active_.admit(additions_.subspan(i, 1));
    values_[i + 1] = values_[i] + spread_from(first, world, i + 1);
  }
}

void CascadeWalker::add_each_seed_afresh(World world, Progress& progress) {
  for (std::uint32_t prefix = 1; prefix <= additions_.size(); ++prefix) {
    progress.check();
    reset();
    active_.admit(start_);
    active_.admit(additions_.first(prefix));
    values_[prefix] = spread_from(0, world, prefix);
  }
}

// Walks `start` once more, to learn the step of each node.
void CascadeWalker::add_each_seed_in_time(World world, Progress& progress) {
  steps_.resize(node_count_);
  reset();
  std::uint64_t value = 0;
  for (std::size_t prefix = 0; prefix < values_.size(); ++prefix) {
    progress.check();
    const std::size_t first = active_.size();
    hastened_.clear();
    hasten(prefix == 0 ? start_ : additions_.subspan(prefix - 1, 1), 0);
    for (std::uint32_t step = 0; step < question_.deadline && !hastened_.empty(); ++step) {
      sources_.swap(hastened_);
      hastened_.clear();
      exert(sources_, world, [&](std::span<const NodeId> won) { hasten(won, step + 1); });
    }
    value += value_of(active_.after(first));
    values_[prefix] = value;
  }
}

void CascadeWalker::hasten(std::span<const NodeId> arrivals, std::uint32_t step) {
  for (const NodeId node : arrivals) {
    if (active_.holds(node) && steps_[node] <= step) continue;
    active_.admit({&node, 1});
    steps_[node] = step;
    hastened_.push_back(node);
  }
}

void CascadeWalker::walk_layers(World world, Progress& progress) {
  std::ranges::fill(values_, 0);
  groups_.clear();
  Interventions waiting = interventions_;
  for (std::uint32_t layer = 0; layer < question_.horizon; ++layer) {
    if (groups_.empty()) {
      if (waiting.empty()) break;
      layer = waiting.front().layer;
    }
    progress.check();
    make_layer(layer, world_into_layer(world, question_.model, node_count_, layer), waiting);
  }
  std::partial_sum(values_.begin(), values_.end(), values_.begin());
}

// Replaces the active nodes by those of the next layer, and credits each to its first prefix.
void CascadeWalker::make_layer(std::uint32_t layer, World world, Interventions& waiting) {
  sources_.assign(active_.after(0).begin(), active_.after(0).end());
  source_groups_.swap(groups_);
  groups_.clear();
  reset();
  const auto close_group = [&](std::size_t first, std::uint32_t prefix) {
    if (active_.size() == first) return;
    values_[prefix] += count(active_.after(first), layer, prefix);
    if (groups_.empty() || groups_.back().prefix != prefix) groups_.push_back({prefix, 0});
    groups_.back().size += active_.size() - first;
  };
  const auto intervene_up_to = [&](std::size_t prefix) {
    for (; !waiting.empty() && waiting[0].layer == layer && waiting[0].prefix <= prefix;
         waiting = waiting.subspan(1)) {
      const std::size_t first = active_.size();
      active_.admit({&waiting[0].node, 1});
      close_group(first, waiting[0].prefix);
    }
  };
  std::span<const NodeId> sources = sources_;
  for (const Group& group : source_groups_) {
    intervene_up_to(group.prefix);
    const std::size_t first = active_.size();
    expand(sources.first(group.size), world);
    sources = sources.subspan(group.size);
    close_group(first, group.prefix);
  }
  intervene_up_to(additions_.size());
}

}  // namespace flashover::cpu
