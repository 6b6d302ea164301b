// Marginal gains in the linear model, without a solve for each.
//
// With f the seeds' influence, and the rank g and the walks M taken on the graph without the seeds,
// node s gains exactly g(s) times its escape, (1 - f(s)) / M(s,s). One solve each for f and g thus
// bounds every gain, and escape_bound.hpp tightens the highest bounds. Only the few nodes that stay
// on top need their column of M, and these are solved a batch at a time.
//
// Removing a seed from the graph is one step of Gaussian elimination on M, which also updates f and
// g. On a pool of the most promising nodes, that step needs nothing but the pool's own entries of
// the columns. So a pick takes no solve, and no column is solved twice, until a node from outside
// the pool comes to the top. Then f and g are solved again, from where they stand, for a new pool.
#pragma once

#include <algorithm>

#include "algorithms/linear/escape_bound.hpp"
#include "algorithms/linear/linear_model.hpp"

namespace flashover {

class LinearGains {
 public:
  // Starts from the active nodes. The model must contract. The columns of a full pool take
  // 8 * pool_size^2 bytes.
  explicit LinearGains(LinearModel& model, std::size_t pool_size = 1024);

  // These are for eligible nodes that are not yet seeds.
  double quick_bound(NodeId node) const { return std::max(ranks_[node], 0.0) * escapes_[node]; }
  double tight_bound(NodeId node);
  double gain(NodeId node);
  void take(NodeId node);

 private:
  static constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();

  // Of a node in the pool, as things stood after the first `pivots_applied` of pivots_.
  struct Column {
    double influence;
    std::vector<double> walks = {};  // From each member of the pool. Empty until solved.
    std::size_t pivots_applied = 0;
  };

  bool has_column(NodeId node) const;
  const Column& updated_column(NodeId node);
  NodeSet most_promising(NodeId first, const NodeSet& others, std::size_t count, bool tightens);
  void solve_model();
  void renew_pool(NodeId first);
  void solve_columns(NodeId first);

  LinearModel& model_;
  const Diffusion& diffusion_;
  std::size_t pool_size_;
  EscapeBound escape_bound_;

  NodeSet seeds_;
  NodeSet solved_seeds_;  // Those that were seeds at the last solve for f and g.

  // By node. Ranks and escapes never rise, so old ones are bounds.
  std::vector<bool> is_seed_;
  std::vector<double> influences_;  // As last solved.
  std::vector<double> ranks_;       // Up to date in the pool.
  std::vector<double> escapes_;
  std::vector<std::uint32_t> tightened_at_;  // The number of seeds then, or kNone.
  std::vector<std::uint32_t> places_;        // In the pool, or kNone.

  NodeSet pool_;
  std::vector<Column> columns_;        // By place in the pool.
  std::vector<std::uint32_t> pivots_;  // The places of the seeds taken from this pool.
};

}  // namespace flashover
