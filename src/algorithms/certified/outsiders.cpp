#include "algorithms/certified/outsiders.hpp"

#include <algorithm>
#include <utility>

namespace flashover {

Outsiders::Outsiders(const NodeScores& scores, const Allowance& allowance, NodeSet insiders,
                     double level)
    : scores_(scores), allowance_(allowance), insiders_(std::move(insiders)) {
  list_from_below(level);
}

void Outsiders::list_from_below(double level) {
  listed_from_ = 0.75 * level;
  listed_.clear();
  const auto least = [&](double cost) { return listed_from_ * cost; };
  for (const NodeId site : scores_.at_least(allowance_, least, insiders_)) {
    const double cost = as_divisor(allowance_.cost_of(site));
    listed_.push_back({static_cast<double>(scores_[site]) / cost, cost});
  }
  std::ranges::stable_sort(listed_, std::greater(), &Outsider::level);
}

double Outsiders::excess_over(double level) {
  if (level < listed_from_) list_from_below(level);
  double excess = 0;
  double room = allowance_.limit();
  for (const Outsider& outsider : listed_) {
    const bool is_free = outsider.cost == as_divisor(0);
    if (outsider.level <= level || (room <= 0 && !is_free)) break;
    excess += (outsider.level - level) * (is_free ? outsider.cost : std::min(outsider.cost, room));
    room -= outsider.cost;
  }
  return excess;
}

}  // namespace flashover
