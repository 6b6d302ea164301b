#include "algorithms/sentinels.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace flashover {
namespace {

constexpr std::uint64_t kFirstSets = 64;
constexpr std::uint64_t kLeastMembers = 1 << 14;

// Sentinels are sought while sets are this large on average.
constexpr double kLargeSet = 24;
// A node must be in this many sets before it is trusted to be among the best.
constexpr std::uint32_t kLeastEvidence = 48;

std::uint64_t members_of(const Survey& survey) {
  return std::accumulate(survey.set_counts.begin(), survey.set_counts.end(), std::uint64_t{0});
}

double mean_set_size(const Survey& survey) {
  return static_cast<double>(members_of(survey)) / static_cast<double>(survey.sets);
}

// The hubs of a giant component tie. The one with most out-weight is the surest member, and the one
// that a set meets soonest.
NodeId strongest_with_count(const Graph& graph, const Survey& survey, std::uint32_t count) {
  NodeId strongest = 0;
  std::optional<std::uint64_t> most_weight;
  for (NodeId v = 0; v < graph.node_count(); ++v) {
    if (survey.set_counts[v] != count) continue;
    const auto weights = graph.out().weights_of(v);
    const auto weight = std::accumulate(weights.begin(), weights.end(), std::uint64_t{0});
    if (weight > most_weight) {
      most_weight = weight;
      strongest = v;
    }
  }
  return strongest;
}

class Surveyor {
 public:
  Surveyor(Backend& backend, std::uint64_t rng_seed, Progress& progress)
      : backend_(backend), stream_{rng_seed, Stream::Purpose::kSentinels}, progress_(progress) {}

  Survey sample(std::vector<Seed> sentinels, std::uint64_t sets) {
    progress_.begin("surveying", sets);
    const auto family = backend_.new_family({}, nodes_of(sentinels));
    family->add({stream_, sets}, {0, sets}, progress_);
    ++stream_.round;
    const auto counts = family->set_counts();
    return {std::move(sentinels), sets, {counts.begin(), counts.end()}};
  }

  // Adds the node that most sets hold, if that at least halves what is left to sample.
  bool add_sentinel(Survey& survey) {
    std::uint32_t top_count = 0;
    while ((top_count = std::ranges::max(survey.set_counts)) < kLeastEvidence) {
      const std::uint64_t growth = std::min(kLeastEvidence * 5 / 4 / (top_count + 1) + 1, 8U);
      survey = sample(survey.sentinels, survey.sets * growth);
      if (mean_set_size(survey) < kLargeSet) return false;
    }
    Diffusion& diffusion = backend_.diffusion();
    const double share = top_count / static_cast<double>(survey.sets);
    std::vector<Seed> sentinels = survey.sentinels;
    sentinels.push_back({strongest_with_count(diffusion.graph(), survey, top_count),
                         share * static_cast<double>(diffusion.reverse().total_mass()) / kCertain});
    Survey next = sample(std::move(sentinels), survey.sets);
    if (2 * members_of(next) > members_of(survey)) return false;
    survey = std::move(next);
    return true;
  }

 private:
  Backend& backend_;
  Stream stream_;
  Progress& progress_;
};

}  // namespace

Survey survey_reverse_sets(Backend& backend, NodeId most_sentinels, std::uint64_t rng_seed,
                           Progress& progress) {
  const NodeId nodes = backend.diffusion().graph().node_count();
  const std::uint64_t enough_members = std::max<std::uint64_t>(kLeastMembers, nodes / 2);
  Surveyor surveyor(backend, rng_seed, progress);
  Survey survey = surveyor.sample({}, kFirstSets);
  for (bool is_seeking = true;;) {
    while (is_seeking && mean_set_size(survey) >= kLargeSet) {
      is_seeking = survey.sentinels.size() < most_sentinels && surveyor.add_sentinel(survey);
    }
    // A stopped set adds no member, but must count as work, or this might never end.
    const std::uint64_t work = members_of(survey) + survey.sets;
    if (work >= enough_members) return survey;
    const std::uint64_t growth = std::min<std::uint64_t>(enough_members / work + 1, 32);
    survey = surveyor.sample(survey.sentinels, survey.sets * growth);
  }
}

}  // namespace flashover
