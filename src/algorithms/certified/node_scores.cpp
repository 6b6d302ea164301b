#include "algorithms/certified/node_scores.hpp"

#include <algorithm>
#include <functional>

namespace flashover {

NodeScores::NodeScores(const ReverseTables& tables, std::uint64_t sets,
                       std::span<const std::uint32_t> set_counts)
    : tables_(tables),
      set_counts_(set_counts),
      per_mass_(static_cast<double>(sets * kOneSet) / static_cast<double>(tables.total_mass())),
      unit_(1 / (per_mass_ * kCertain)) {}

NodeSet NodeScores::at_least(Coverage least, const NodeSet& excluded) const {
  // Most nodes fail on their count alone, whatever their bonus.
  const auto largest_bonus = static_cast<Coverage>(kCertain * per_mass_) + 1;
  const Coverage least_count = (std::max(least, largest_bonus) - largest_bonus) / kOneSet;
  NodeSet nodes;
  for (NodeId v = 0; v < set_counts_.size(); ++v) {
    if (set_counts_[v] >= least_count && (*this)[v] >= least) nodes.push_back(v);
  }
  std::erase_if(nodes, [&](NodeId v) { return std::ranges::binary_search(excluded, v); });
  return nodes;
}

Coverage NodeScores::reached_by(std::size_t count) const {
  constexpr std::size_t kStride = 8;
  if (count >= set_counts_.size()) return 0;
  std::vector<Coverage> scores;
  for (std::size_t v = 0; v < set_counts_.size(); v += kStride) {
    scores.push_back((*this)[static_cast<NodeId>(v)]);
  }
  const auto cut = scores.begin() + static_cast<std::ptrdiff_t>(count / kStride);
  std::nth_element(scores.begin(), cut, scores.end(), std::greater());
  return *cut;
}

}  // namespace flashover
