// The admitted sites that a sample counts but does not store. Each is credited with every set that
// holds it, so that a bound on the candidates can be made to cover them too.
#pragma once

#include <vector>

#include "algorithms/certified/node_scores.hpp"

namespace flashover {

// Levels are scores per cost.
class Outsiders {
 public:
  // `insiders` ascend. What the arguments refer to must outlive this object.
  Outsiders(const NodeScores& scores, const Allowance& allowance, NodeSet insiders, double level);

  // No outsider lies above it.
  double top_level() const { return listed_.empty() ? listed_from_ : listed_.front().level; }

  // The most that outsiders gain by replacing candidates that are at `level` or above.
  double excess_over(double level);

 private:
  struct Outsider {
    double level;
    double cost;
  };

  void list_from_below(double level);

  NodeScores scores_;
  const Allowance& allowance_;
  NodeSet insiders_;
  std::vector<Outsider> listed_;  // Descending: all from `listed_from_` up.
  double listed_from_ = 0;
};

}  // namespace flashover
