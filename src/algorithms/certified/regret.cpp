#include "algorithms/certified/regret.hpp"

#include <algorithm>
#include <cmath>

namespace flashover {
namespace {

constexpr double kTolerableLoss = 0.005;
constexpr double kUsualCrowding = 3;
constexpr double kSafeNoise = 0.017;
constexpr double kMostNoise = 0.05;

}  // namespace

RegretModel::RegretModel(double ratio)
    : leeway_(std::sqrt(std::clamp(10 * (1 - ratio), 1.0, 4.0))) {}

void RegretModel::forget() {
  last_seeds_.clear();
  crowding_.reset();
}

double RegretModel::safe_noise() const { return leeway_ * kSafeNoise; }

void RegretModel::observe(const GreedyCover& cover) {
  NodeSet seeds = nodes_of(cover.seeds);
  std::ranges::sort(seeds);
  if (!last_seeds_.empty()) {
    const auto changed = std::ranges::count_if(
        seeds, [&](NodeId v) { return !std::ranges::binary_search(last_seeds_, v); });
    const double share = static_cast<double>(changed + 1) / static_cast<double>(seeds.size() + 1);
    // The share cannot pass 1, so a large one understates the crowding.
    crowding_ = share / (1 - share / 2) / last_noise_;
  }
  last_seeds_ = std::move(seeds);
  last_noise_ = cover.noise();
}

double RegretModel::tolerable_noise() const {
  const double noise = std::sqrt(kTolerableLoss / crowding_.value_or(kUsualCrowding));
  return leeway_ * std::clamp(noise, kSafeNoise, kMostNoise);
}

}  // namespace flashover
