#include "algorithms/linear/linear_gains.hpp"

#include <algorithm>
#include <utility>

namespace flashover {

LinearGains::LinearGains(LinearModel& model, std::size_t pool_size)
    : model_(model),
      diffusion_(model.diffusion()),
      pool_size_(pool_size),
      seeds_(diffusion_.question().active),
      is_seed_(diffusion_.graph().node_count()),
      influences_(is_seed_.size()),
      last_gains_(is_seed_.size(), std::numeric_limits<double>::infinity()),
      places_(is_seed_.size(), kOutside) {
  for (const NodeId v : seeds_) is_seed_[v] = true;
  solve_model();
}

double LinearGains::bound(NodeId node) {
  if (has_column(node)) {
    const Column& column = updated_column(node);
    const double gain = (1 - column.influence) * ranks_[node] / column.walks[places_[node]];
    last_gains_[node] = std::max(gain, 0.0);
    return last_gains_[node];
  }
  const double most = (1 - influences_[node]) * ranks_[node] * (1 - round_trips(node));
  return std::clamp(most, 0.0, last_gains_[node]);
}

double LinearGains::gain(NodeId node) {
  if (!has_column(node) && bound(node) > 0) {
    if (places_[node] == kOutside) renew_pool(node);
    solve_columns(node);
  }
  return bound(node);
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
  // Nodes without a column get at least the influence that comes by one arc.
  const Adjacency& out = diffusion_.graph().out();
  const double passed_on = (1 - column.influence) * model_.damping();
  for (ArcId arc = out.offsets[node]; arc < out.offsets[node + 1]; ++arc) {
    influences_[out.neighbours[arc]] += passed_on * as_fraction(out.weights[arc]);
  }
  pivots_.push_back(places_[node]);
}

bool LinearGains::has_column(NodeId node) const {
  return places_[node] != kOutside && !columns_[places_[node]].walks.empty();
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

// The damped weight of the walks of two arcs that return to `node`. 1 / M(node,node) is 1 less the
// weight of all first returns, so it is at most 1 less this.
double LinearGains::round_trips(NodeId node) const {
  const Adjacency& out = diffusion_.graph().out();
  const Adjacency& in = diffusion_.graph().in();
  double total = 0;
  ArcId back = in.offsets[node];
  for (ArcId arc = out.offsets[node]; arc < out.offsets[node + 1]; ++arc) {
    const NodeId v = out.neighbours[arc];
    while (back < in.offsets[node + 1] && in.neighbours[back] < v) ++back;
    if (back == in.offsets[node + 1]) break;
    if (in.neighbours[back] != v || is_seed_[v]) continue;
    total += as_fraction(out.weights[arc]) * as_fraction(in.weights[back]);
  }
  return total * model_.damping() * model_.damping();
}

// `first`, and those of `others` without a column that greedy is likely to ask for next. Ascending.
NodeSet LinearGains::most_promising(NodeId first, const NodeSet& others, std::size_t count) {
  std::vector<std::pair<double, NodeId>> order;
  for (const NodeId v : others) {
    if (v == first || is_seed_[v] || has_column(v)) continue;
    const double most = bound(v);
    if (most > 0) order.emplace_back(-most / diffusion_.cost_of(v), v);
  }
  const auto end = order.begin() + std::min(count - 1, order.size());
  std::nth_element(order.begin(), end, order.end());
  NodeSet nodes = {first};
  for (auto entry = order.begin(); entry != end; ++entry) nodes.push_back(entry->second);
  std::ranges::sort(nodes);
  return nodes;
}

// Also empties the pool.
void LinearGains::solve_model() {
  for (const NodeId v : pool_) places_[v] = kOutside;
  pool_.clear();
  columns_.clear();
  pivots_.clear();
  if (!ranks_.empty() && solved_seeds_.size() == seeds_.size()) return;
  solved_seeds_ = seeds_;
  ranks_ = *model_.rank(seeds_, ranks_);
  if (!seeds_.empty()) influences_ = model_.influence(seeds_, influences_);
}

void LinearGains::renew_pool(NodeId first) {
  solve_model();
  pool_ = most_promising(first, diffusion_.eligible_sites(), pool_size_);
  for (const NodeId v : pool_) {
    places_[v] = static_cast<std::uint32_t>(columns_.size());
    columns_.push_back({influences_[v]});
  }
}

void LinearGains::solve_columns(NodeId first) {
  const NodeSet ends = most_promising(first, pool_, Iteration::kBatch);
  const std::vector<double> cells = model_.walks(pool_, ends, solved_seeds_);
  for (std::size_t j = 0; j < ends.size(); ++j) {
    std::vector<double>& walks = columns_[places_[ends[j]]].walks;
    walks.resize(pool_.size());
    for (std::size_t i = 0; i < walks.size(); ++i) walks[i] = cells[i * Iteration::kBatch + j];
  }
}

}  // namespace flashover
