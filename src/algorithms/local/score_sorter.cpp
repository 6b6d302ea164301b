#include "algorithms/local/score_sorter.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace flashover {
namespace {

constexpr int kDigitBits = 11;
constexpr int kDigits = 3;
constexpr std::uint64_t kIneligible = std::uint64_t{1} << 63;  // In place of the score's sign.

std::uint64_t key_of(std::uint64_t item) { return item >> 32; }

std::size_t digit_of(std::uint64_t item, int digit) {
  return key_of(item) >> (digit * kDigitBits) & ((1U << kDigitBits) - 1);
}

}  // namespace

ScoreSorter::ScoreSorter(const Diffusion& diffusion)
    : diffusion_(diffusion), items_(diffusion.graph().node_count()), spare_(items_.size()) {}

void ScoreSorter::sort(std::span<const double> scores, NodeSet& ranking) {
  sort_by_leading_bits(scores);
  ranking.resize(items_.size());
  std::ranges::transform(items_, ranking.begin(),
                         [](std::uint64_t item) { return static_cast<NodeId>(item); });
  const auto is_better = [&](NodeId a, NodeId b) {
    return scores[a] != scores[b] ? scores[a] > scores[b] : a < b;
  };
  for (std::size_t begin = 0, end = 0; begin < items_.size(); begin = end) {
    while (end < items_.size() && key_of(items_[end]) == key_of(items_[begin])) ++end;
    const auto run = std::span(ranking).subspan(begin, end - begin);
    if (!std::ranges::is_sorted(run, is_better)) std::ranges::sort(run, is_better);
  }
}

// The bits of doubles that are not negative are in the order of their values.
void ScoreSorter::sort_by_leading_bits(std::span<const double> scores) {
  std::array<std::array<NodeId, 1U << kDigitBits>, kDigits> places = {};
  for (NodeId v = 0; v < items_.size(); ++v) {
    const std::uint64_t falling = ~std::bit_cast<std::uint64_t>(scores[v]) & ~kIneligible;
    items_[v] = key_of(diffusion_.is_eligible(v) ? falling : falling | kIneligible) << 32 | v;
    for (int digit = 0; digit < kDigits; ++digit) ++places[digit][digit_of(items_[v], digit)];
  }
  for (int digit = 0; digit < kDigits; ++digit) {
    auto& next = places[digit];
    std::exclusive_scan(next.begin(), next.end(), next.begin(), NodeId{0});
    for (const std::uint64_t item : items_) spare_[next[digit_of(item, digit)]++] = item;
    items_.swap(spare_);
  }
}

}  // namespace flashover
