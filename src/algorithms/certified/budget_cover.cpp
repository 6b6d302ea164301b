#include "algorithms/certified/budget_cover.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "algorithms/certified/allowance.hpp"

namespace flashover {
namespace {

// Bonuses are rounded up, so a candidate that adds nothing still has this gain.
constexpr Coverage kNoGain = 1;

struct Offer {
  double ratio;
  Coverage gain;
  NodeId candidate;

  bool operator<(const Offer& other) const {
    return ratio != other.ratio ? ratio < other.ratio : candidate > other.candidate;
  }
};

Offer offer_of(NodeId candidate, Coverage gain, double cost) {
  return {static_cast<double>(gain) / as_divisor(cost), gain, candidate};
}

// A heap.
std::vector<Offer> offers_of(std::span<const Coverage> gains, std::span<const double> costs) {
  std::vector<Offer> offers(gains.size());
  for (NodeId i = 0; i < offers.size(); ++i) offers[i] = offer_of(i, gains[i], costs[i]);
  std::make_heap(offers.begin(), offers.end());
  return offers;
}

Offer pop(std::vector<Offer>& offers) {
  std::pop_heap(offers.begin(), offers.end());
  const Offer best = offers.back();
  offers.pop_back();
  return best;
}

}  // namespace

BudgetCover::BudgetCover(const SetList& sets, std::vector<Coverage> worths,
                         std::vector<double> costs, std::optional<NodeId> most_picks)
    : SetCover(sets, std::move(worths)), costs_(std::move(costs)), most_picks_(most_picks) {}

BudgetCover::Purchase BudgetCover::pick_within(double budget, Progress& progress) {
  budget_ = budget;
  std::optional<NodeId> single;
  for (NodeId i = 0; i < costs_.size(); ++i) {
    if (fits_budget(costs_[i], budget) && loads()[i] > (single ? loads()[*single] : kNoGain))
      single = i;
  }
  Purchase best = buy(std::nullopt, progress);
  if (!single || std::ranges::count(best.picks, *single, &Pick::node) > 0) return best;
  Purchase other = buy(single, progress);
  if (other.gain > best.gain) return other;
  choose_only(best.picks);
  return best;
}

BudgetCover::Purchase BudgetCover::buy(std::optional<NodeId> first, Progress& progress) {
  choose_only({});
  std::vector<Coverage> gains(loads().begin(), loads().end());
  Purchase purchase;
  double spent = 0;
  const auto add = [&](NodeId candidate) {
    purchase.picks.push_back({candidate, gains[candidate]});
    purchase.gain += gains[candidate];
    spent += costs_[candidate];
    take(candidate, gains);
    progress.check();
  };
  if (first) add(*first);
  for (std::vector<Offer> offers = offers_of(gains, costs_); !offers.empty();) {
    const auto [ratio, gain, candidate] = pop(offers);
    if (candidate == first || gains[candidate] <= kNoGain) continue;
    if (!fits_budget(spent + costs_[candidate], budget_)) {
      purchase.was_short = true;
    } else if (gain == gains[candidate]) {
      add(candidate);
    } else {
      offers.push_back(offer_of(candidate, gains[candidate], costs_[candidate]));
      std::push_heap(offers.begin(), offers.end());
    }
  }
  return purchase;
}

void BudgetCover::choose_only(std::span<const Pick> picks) {
  std::vector<bool> is_wanted(costs_.size());
  for (const Pick& pick : picks) is_wanted[pick.node] = true;
  for (NodeId i = 0; i < costs_.size(); ++i) set_chosen(i, is_wanted[i]);
}

// For the slopes, the candidate that fits in part is rounded. The bound holds whatever they are.
DualPoint BudgetCover::choose_heaviest() {
  DualPoint point{};
  std::vector<Pick> heavy;
  double room = budget_ * (1 + 1e-11);  // More than fits_budget() allows.
  least_ratio_ = 0;
  for (std::vector<Offer> offers = offers_of(loads(), costs_); !offers.empty();) {
    const auto [ratio, load, candidate] = pop(offers);
    if (costs_[candidate] > room) {
      least_ratio_ = ratio;
      point.bound += static_cast<Coverage>(std::ceil(ratio * room));
      if (2 * room > costs_[candidate]) heavy.push_back({candidate, load});
      break;
    }
    room -= costs_[candidate];
    point.bound += load;
    heavy.push_back({candidate, load});
  }
  // Where few picks fit, the part of one is much, and their number is the tighter limit.
  if (most_picks_ && *most_picks_ < costs_.size()) {
    std::vector<Pick> heaviest(costs_.size());
    for (NodeId i = 0; i < heaviest.size(); ++i) heaviest[i] = {i, loads()[i]};
    std::ranges::stable_sort(heaviest, std::greater(), &Pick::gain);
    heaviest.resize(*most_picks_);
    Coverage sum = 0;
    for (const Pick& pick : heaviest) sum += pick.gain;
    if (sum < point.bound) {
      point.bound = sum;
      heavy = std::move(heaviest);
    }
  }
  choose_only(heavy);
  return point;
}

}  // namespace flashover
