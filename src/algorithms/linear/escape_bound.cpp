#include "algorithms/linear/escape_bound.hpp"

#include <algorithm>
#include <utility>

namespace flashover {

double EscapeBound::of(NodeId node, const std::vector<bool>& is_seed) {
  const Adjacency& in = graph_.in();
  double caught = 0;
  queue_.assign(1, node);
  held_[node] = 1;
  // With little damping the walk lingers, and a whole solve is soon the cheaper way.
  ArcId work = 0;
  for (std::size_t next = 0; next < queue_.size() && work <= graph_.arc_count(); ++next) {
    const NodeId v = queue_[next];
    const double passed_on = damping_ * std::exchange(held_[v], 0);
    work += in.degree(v);
    for (ArcId arc = in.offsets[v]; arc < in.offsets[v + 1]; ++arc) {
      const NodeId u = in.neighbours[arc];
      const double share = passed_on * as_fraction(in.weights[arc]);
      if (u == node || is_seed[u]) {
        caught += share;
        continue;
      }
      const double enough = least_per_arc_ * in.degree(u);
      if (held_[u] < enough && held_[u] + share >= enough) queue_.push_back(u);
      held_[u] += share;
    }
  }

  // What is one step from home is quick to count.
  const Adjacency& out = graph_.out();
  for (ArcId arc = out.offsets[node]; arc < out.offsets[node + 1]; ++arc) {
    caught += damping_ * as_fraction(out.weights[arc]) * held_[out.neighbours[arc]];
  }
  for (const NodeId v : queue_) {
    for (const NodeId u : in.neighbours_of(v)) held_[u] = 0;
  }
  return std::max(1 - caught, 0.0);
}

}  // namespace flashover
