// Every node's own spread, from one family of reverse sets: its share of the sets is its share of
// the graph (Borgs, Brautbar, Chayes and Lucier, SODA 2014). The sets are counted, not stored.
#include <fmt/core.h>

#include <algorithm>

#include "algorithms/certified/node_scores.hpp"
#include "algorithms/entry_points.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kFirstSets = 1 << 10;
constexpr std::uint64_t kLeastSets = 1 << 21;
constexpr std::uint64_t kSetsPerSite = 64;
constexpr double kMostWork = 1 << 28;  // Some seconds of work.

}  // namespace

Scores rank_by_spread(Backend& backend, const AlgorithmOptions& options, Progress& progress) {
  Diffusion& diffusion = backend.diffusion();
  const NodeId sites = diffusion.sites().size();
  const ReverseTables& tables = diffusion.reverse();
  if (tables.sampled_value() == 0) return {std::vector<double>(sites)};

  const NodeSet& active = diffusion.question().active;
  const auto family = backend.new_family({}, active);
  std::uint64_t sets = 0;
  Stream stream{options.rng_seed, Stream::Purpose::kSelection};
  const auto grow_to = [&](std::uint64_t size) {
    progress.begin("sampling", size - sets);
    family->add({stream, size - sets}, {0, size - sets}, progress);
    ++stream.round;
    sets = size;
  };
  grow_to(options.samples.value_or(kFirstSets));
  if (!options.samples) {
    const double work = sampling_work(diffusion, sets, family->set_counts());
    const auto affordable = static_cast<std::uint64_t>(kMostWork / work * kFirstSets);
    const std::uint64_t wanted = std::min(std::max(kLeastSets, kSetsPerSite * sites), affordable);
    if (wanted > sets) grow_to(wanted);
  }

  const NodeScores alone(tables, sets, family->set_counts());
  const Coverage base = alone.of_stopping(active, family->stopped_sets());
  Scores scores{std::vector<double>(sites)};
  for (NodeId site = 0; site < sites; ++site)
    scores.by_node[site] = alone.in_value(base + alone[site] - 1);
  scores.notes.push_back(
      fmt::format("from {} reverse sets: a score s has a standard error of at most sqrt({:.3g} s)",
                  sets, alone.in_value(kOneSet)));
  return scores;
}

}  // namespace flashover
