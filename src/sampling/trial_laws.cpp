#include "sampling/trial_laws.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "flashover/error.hpp"
#include "sampling/random.hpp"

namespace flashover {
namespace {

// Works outward from the mode and normalises, since exp(-mean) underflows for a hub.
std::vector<Probability> poisson_tails(double mean) {
  constexpr double kNegligible = 1e-13;
  const auto mode = static_cast<std::size_t>(mean);
  std::vector<double> odds(mode + 1);
  odds[mode] = 1;
  for (std::size_t j = mode; j > 0 && odds[j] > kNegligible; --j) {
    odds[j - 1] = odds[j] * static_cast<double>(j) / mean;
  }
  while (odds.back() > kNegligible) {
    odds.push_back(odds.back() * mean / static_cast<double>(odds.size()));
  }

  std::partial_sum(odds.rbegin(), odds.rend(), odds.rbegin());
  std::vector<Probability> tails;
  for (std::size_t j = 1; j < odds.size(); ++j) {
    const auto tail = static_cast<Probability>(std::llround(odds[j] / odds[0] * kCertain));
    if (tail == 0) break;
    tails.push_back(tail);
  }
  return tails;
}

}  // namespace

std::uint32_t TrialLaws::at_most_one(Probability chance) {
  const auto [entry, is_new] = single_laws_.try_emplace(chance);
  if (is_new) entry->second = append({chance});
  return entry->second;
}

std::uint32_t TrialLaws::poisson(double mean) {
  const auto [entry, is_new] = poisson_laws_.try_emplace(mean);
  if (is_new) entry->second = append(poisson_tails(mean));
  return entry->second;
}

std::uint32_t TrialLaws::append(std::vector<Probability> table) {
  table.push_back(0);
  // SIMD gathers take signed indices.
  if (tails_.size() + table.size() > std::numeric_limits<std::int32_t>::max()) {
    throw Error("the graph has too many distinct weights for the sampling tables");
  }
  const auto offset = static_cast<std::uint32_t>(tails_.size());
  tails_.insert(tails_.end(), table.begin(), table.end());
  return offset;
}

}  // namespace flashover
