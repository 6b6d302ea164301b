#include "algorithms/certified/node_scores.hpp"

#include <algorithm>

namespace flashover {

double sampling_work(const Diffusion& diffusion, std::uint64_t sets,
                     std::span<const std::uint32_t> set_counts) {
  auto work = static_cast<double>(sets);
  for (NodeId site = 0; site < set_counts.size(); ++site) {
    if (set_counts[site] == 0) continue;
    const std::uint64_t weight =
        diffusion.graph().in().total_weight(diffusion.sites().node_of(site));
    work += set_counts[site] * (1 + static_cast<double>(weight) / kCertain);
  }
  return work;
}

NodeScores::NodeScores(const ReverseTables& tables, std::uint64_t sets,
                       std::span<const std::uint32_t> set_counts)
    : tables_(tables),
      set_counts_(set_counts),
      per_value_(static_cast<double>(sets * kOneSet) / tables.sampled_value()) {}

Coverage NodeScores::of_stopping(const NodeSet& sites, std::uint64_t stopped_sets) const {
  Coverage coverage = stopped_sets * kOneSet;
  for (const NodeId site : sites) coverage += bonus(site);
  return coverage;
}

NodeSet NodeScores::at_least(const Allowance& allowance, const std::function<double(double)>& least,
                             const NodeSet& excluded) const {
  // Where all cost the same, most sites fail on their count alone, whatever their bonus.
  const bool has_costs = allowance.has_costs();
  const double common_least = has_costs ? 0 : least(1);
  const double largest_bonus = tables_.largest_value() * per_value_ + 1;
  const auto least_count =
      static_cast<Coverage>(std::max(common_least - largest_bonus, 0.0)) / kOneSet;
  NodeSet sites;
  for (NodeId site = 0; site < set_counts_.size(); ++site) {
    if (set_counts_[site] < least_count || !allowance.admits(site)) continue;
    const double needed = has_costs ? least(as_divisor(allowance.cost_of(site))) : common_least;
    if (static_cast<double>((*this)[site]) >= needed) sites.push_back(site);
  }
  std::erase_if(sites, [&](NodeId site) { return std::ranges::binary_search(excluded, site); });
  return sites;
}

double NodeScores::reached_by(const Allowance& allowance, std::size_t count, bool per_cost) const {
  if (count >= allowance.admitted_count()) return 0;
  const std::size_t stride = allowance.admitted_count() == set_counts_.size() ? 8 : 1;
  std::vector<double> scores;
  for (std::size_t place = 0; place < set_counts_.size(); place += stride) {
    const auto site = static_cast<NodeId>(place);
    if (!allowance.admits(site)) continue;
    scores.push_back(static_cast<double>((*this)[site]) /
                     (per_cost ? as_divisor(allowance.cost_of(site)) : 1));
  }
  const auto cut = scores.begin() + static_cast<std::ptrdiff_t>(count / stride);
  std::nth_element(scores.begin(), cut, scores.end(), std::greater());
  return *cut;
}

}  // namespace flashover
