#include "algorithms/linear/linear_gains.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

namespace flashover {
namespace {

// Divided by the arcs, this makes a tight bound cost a small part of one sweep on any graph.
constexpr double kPushThreshold = 30;

}  // namespace

LinearGains::LinearGains(LinearModel& model, std::size_t pool_size)
    : model_(model),
      diffusion_(model.diffusion()),
      pool_size_(pool_size),
      escape_bound_(diffusion_.graph(), model.damping(),
                    kPushThreshold / static_cast<double>(diffusion_.graph().arc_count() + 1)),
      seeds_(diffusion_.question().active),
      is_seed_(diffusion_.graph().node_count()),
      influences_(is_seed_.size()),
      escapes_(is_seed_.size(), 1),
      tightened_at_(is_seed_.size(), kNone),
      places_(is_seed_.size(), kNone) {
  for (const NodeId v : seeds_) is_seed_[v] = true;
  solve_model();
}

double LinearGains::tight_bound(NodeId node) {
  if (has_column(node)) {
    const Column& column = updated_column(node);
    escapes_[node] = std::max(1 - column.influence, 0.0) / column.walks[places_[node]];
  } else if (tightened_at_[node] != seeds_.size()) {
    tightened_at_[node] = static_cast<std::uint32_t>(seeds_.size());
    escapes_[node] = std::min(escapes_[node], escape_bound_.of(node, is_seed_));
    model_.progress().check();
  }
  return quick_bound(node);
}

double LinearGains::gain(NodeId node) {
  if (!has_column(node) && quick_bound(node) > 0) {
    if (places_[node] == kNone) renew_pool(node);
    solve_columns(node);
  }
  return tight_bound(node);
}

void LinearGains::take(NodeId node) {
  seeds_.push_back(node);
  is_seed_[node] = true;
  // Without a rank it leads to no value, and so changes no gain.
  if (ranks_[node] == 0) return;
  if (!has_column(node)) {
    solve_model();
    return;
  }

  const Column& column = updated_column(node);
  const double rank_per_walk = ranks_[node] / column.walks[places_[node]];
  for (std::size_t place = 0; place < pool_.size(); ++place) {
    ranks_[pool_[place]] -= column.walks[place] * rank_per_walk;
  }
  pivots_.push_back(places_[node]);
}

bool LinearGains::has_column(NodeId node) const {
  return places_[node] != kNone && !columns_[places_[node]].walks.empty();
}

// A pivot's own column stays as it was when its node was taken.
const LinearGains::Column& LinearGains::updated_column(NodeId node) {
  Column& column = columns_[places_[node]];
  for (; column.pivots_applied < pivots_.size(); ++column.pivots_applied) {
    const std::uint32_t place = pivots_[column.pivots_applied];
    const Column& pivot = columns_[place];
    const double from_seed = column.walks[place] / pivot.walks[place];
    if (from_seed == 0) continue;
    column.influence += (1 - pivot.influence) * from_seed;
    for (std::size_t i = 0; i < pool_.size(); ++i) column.walks[i] -= from_seed * pivot.walks[i];
  }
  return column;
}

// `first`, and those of `others` without a column that greedy is likely to ask for next. Ascending.
NodeSet LinearGains::most_promising(NodeId first, const NodeSet& others, std::size_t count,
                                    bool tightens) {
  // As in greedy, ties go to the earlier node.
  const auto entry_of = [&](NodeId v) {
    return std::pair(-quick_bound(v) / diffusion_.cost_of(v), v);
  };
  std::vector<std::pair<double, NodeId>> entries;
  for (const NodeId v : others) {
    if (v == first || is_seed_[v] || has_column(v) || quick_bound(v) == 0) continue;
    entries.push_back(entry_of(v));
  }
  std::priority_queue queue(std::greater<>(), std::move(entries));
  NodeSet nodes = {first};
  while (nodes.size() < count && !queue.empty()) {
    const NodeId v = queue.top().second;
    queue.pop();
    const double before = quick_bound(v);
    if (!tightens || tight_bound(v) == before) {
      nodes.push_back(v);
    } else if (quick_bound(v) > 0) {
      queue.push(entry_of(v));
    }
  }
  std::ranges::sort(nodes);
  return nodes;
}

// Also empties the pool.
void LinearGains::solve_model() {
  for (const NodeId v : pool_) places_[v] = kNone;
  pool_.clear();
  columns_.clear();
  pivots_.clear();
  if (!ranks_.empty() && solved_seeds_.size() == seeds_.size()) return;
  solved_seeds_ = seeds_;
  ranks_ = *model_.rank(seeds_, ranks_);
  if (seeds_.empty()) return;
  influences_ = model_.influence(seeds_, influences_);
  for (NodeId v = 0; v < escapes_.size(); ++v) {
    escapes_[v] = std::clamp(1 - influences_[v], 0.0, escapes_[v]);
  }
}

void LinearGains::renew_pool(NodeId first) {
  solve_model();
  pool_ = most_promising(first, diffusion_.eligible_sites(), pool_size_, /*tightens=*/false);
  for (const NodeId v : pool_) {
    places_[v] = static_cast<std::uint32_t>(columns_.size());
    columns_.push_back({influences_[v]});
  }
}

void LinearGains::solve_columns(NodeId first) {
  const NodeSet ends = most_promising(first, pool_, Iteration::kBatch, /*tightens=*/true);
  const std::vector<double> cells = model_.walks(pool_, ends, solved_seeds_);
  for (std::size_t j = 0; j < ends.size(); ++j) {
    std::vector<double>& walks = columns_[places_[ends[j]]].walks;
    walks.resize(pool_.size());
    for (std::size_t i = 0; i < walks.size(); ++i) walks[i] = cells[i * Iteration::kBatch + j];
  }
}

}  // namespace flashover
