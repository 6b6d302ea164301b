#include "algorithms/certified/sample_plan.hpp"

#include <algorithm>

#include "algorithms/certified/node_scores.hpp"

namespace flashover {

SamplePlan first_plan(Backend& backend, const Allowance& allowance, double tolerance,
                      std::uint64_t rng_seed, Progress& progress) {
  Diffusion& diffusion = backend.diffusion();
  const Survey survey = survey_reverse_sets(backend, allowance, tolerance, rng_seed, progress);
  const NodeSet stopping = stopping_nodes(diffusion, survey.sentinels);
  const NodeScores scores(diffusion.reverse(), survey.sets, survey.set_counts);
  const std::size_t picks = allowance.most_picks();
  const std::size_t plenty =
      std::max<std::size_t>({4096, diffusion.graph().node_count() / 32,
                             16 * (picks + stopping.size() - diffusion.question().active.size())});
  const double level = scores.reached_by(allowance, plenty, true);
  const double much = allowance.has_costs() ? scores.reached_by(allowance, plenty, false) : level;
  const auto least = [&](double cost) { return std::min(level * cost, much); };
  // The k-th best node alone scores about two or three times the last gain.
  const double kth_sets = scores.reached_by(allowance, picks, false) / kOneSet;
  const double growth = std::clamp(3 * kTellingSets / kth_sets, 1.0, 4.0);
  return {survey.sentinels, scores.at_least(allowance, least, stopping),
          scaled(survey.sets, growth)};
}

SamplePlan plan_with_fewer(std::span<const Sentinel> sentinels, std::size_t kept,
                           const Allowance& allowance) {
  const std::span<const Sentinel> first = sentinels.first(kept);
  const NodeSet stopping = stopping_nodes(allowance.diffusion(), first);
  NodeSet candidates = allowance.diffusion().eligible_sites();
  std::erase_if(candidates, [&](NodeId v) {
    return !allowance.admits(v) || std::ranges::binary_search(stopping, v);
  });
  return {{first.begin(), first.end()}, std::move(candidates), sentinels[kept].found_in};
}

}  // namespace flashover
