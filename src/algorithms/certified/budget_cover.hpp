// Maximum coverage within a budget. In the dual, the k largest loads become a fractional knapsack.
#pragma once

#include <optional>
#include <vector>

#include "backend/set_cover.hpp"

namespace flashover {

class BudgetCover final : public SetCover {
 public:
  struct Purchase {
    std::vector<Pick> picks;
    Coverage gain = 0;
    bool was_short = false;  // Whether the budget kept it from a candidate that would have gained.
  };

  // `most_picks` may be given if the candidates are all that the bound must cover.
  BudgetCover(const SetList& sets, std::vector<Coverage> worths, std::vector<double> costs,
              std::optional<NodeId> most_picks);

  // The better of greedy by gain per cost, and the same after the best single candidate. The dual
  // is for the budget of the last call, and no call may follow start_dual().
  Purchase pick_within(double budget, Progress& progress);

  // Of the last dual point: the load per cost at which the knapsack is full, or 0 if all fit.
  double least_ratio() const { return least_ratio_; }

 private:
  Purchase buy(std::optional<NodeId> first, Progress& progress);
  void choose_only(std::span<const Pick> picks);
  DualPoint choose_heaviest() override;

  std::vector<double> costs_;
  std::optional<NodeId> most_picks_;
  double budget_ = 0;
  double least_ratio_ = 0;
};

}  // namespace flashover
