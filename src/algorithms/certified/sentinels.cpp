#include "algorithms/certified/sentinels.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "backend/reverse_family.hpp"
#include "sampling/reverse_tables.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kFirstSets = 64;
constexpr std::uint64_t kLeastMembers = 1 << 14;

// Sentinels are sought while sets are this large on average.
constexpr double kLargeSet = 24;
constexpr std::uint64_t kHugeSet = 1000;
// A node must be in this many sets before it is trusted to be among the best.
constexpr std::uint32_t kSentinelEvidence = 48;
// Or in this many, once they hold kCostlyMembers.
constexpr std::uint32_t kLeastEvidence = 16;
constexpr std::uint64_t kCostlyMembers = 1 << 19;
// Shadows may add this many sets to the sentinels', in a sample where that is the tolerance.
constexpr std::uint64_t kStraySets = 2;

std::uint64_t members_of(const Survey& survey) {
  return std::accumulate(survey.set_counts.begin(), survey.set_counts.end(), std::uint64_t{0});
}

bool has_large_sets(const Survey& survey) {
  return static_cast<double>(members_of(survey)) >= kLargeSet * static_cast<double>(survey.sets);
}

// The nodes in `least_count` sets or more, by falling `strength`.
template <class Strength>
NodeSet hubs_by(const Survey& survey, std::uint32_t least_count, Strength strength) {
  std::vector<std::pair<std::uint64_t, NodeId>> ranked;
  for (NodeId v = 0; v < survey.set_counts.size(); ++v) {
    if (survey.set_counts[v] >= least_count) ranked.emplace_back(~strength(v), v);
  }
  std::ranges::sort(ranked);
  NodeSet nodes;
  for (const auto& entry : ranked) nodes.push_back(entry.second);
  return nodes;
}

class Surveyor {
 public:
  Surveyor(Backend& backend, const Allowance& allowance, double tolerance, std::uint64_t rng_seed,
           Progress& progress)
      : backend_(backend),
        diffusion_(backend.diffusion()),
        mass_(backend.diffusion().reverse().sampled_value()),
        allowance_(allowance),
        tolerance_(tolerance),
        rng_seed_(rng_seed),
        progress_(progress) {}

  Survey run() {
    const auto enough_work = std::max<std::uint64_t>(kLeastMembers, diffusion_.sites().size() / 4);
    Survey survey = sample({}, kFirstSets);
    for (bool is_seeking = true;;) {
      while (is_seeking && has_large_sets(survey)) {
        is_seeking =
            stopping_count(survey) + 1 < allowance_.admitted_count() && add_sentinel(survey);
      }
      // A stopped set adds no member, but must count as work, or this might never end.
      const std::uint64_t work = members_of(survey) + survey.sets;
      if (2 * work >= enough_work) return survey;
      survey = sample(survey.sentinels,
                      survey.sets * std::min<std::uint64_t>(enough_work / work + 1, 32));
    }
  }

 private:
  // Samples of one size are the same sets, which shows exactly what a sentinel saves.
  ReversePass pass_of(std::uint64_t sets) const {
    return {{rng_seed_, Stream::Purpose::kSentinels, static_cast<std::uint32_t>(sets)}, sets};
  }

  Survey sample(std::vector<Sentinel> sentinels, std::uint64_t sets) {
    progress_.begin("surveying", sets);
    const auto family = backend_.new_family({}, stopping_nodes(diffusion_, sentinels));
    family->add(pass_of(sets), {0, sets}, progress_);
    const auto counts = family->set_counts();
    return {std::move(sentinels), sets, family->stopped_sets(), {counts.begin(), counts.end()}};
  }

  static std::size_t stopping_count(const Survey& survey) {
    std::size_t count = 0;
    for (const Sentinel& sentinel : survey.sentinels) count += 1 + sentinel.shadows.size();
    return count;
  }

  std::uint64_t weight_of(const Adjacency& rows, NodeId site) const {
    return rows.total_weight(diffusion_.sites().node_of(site));
  }

  // The affordable site in most sets for its cost. The hubs of a giant component tie, or nearly,
  // and a set soonest meets those with most out-weight.
  std::optional<NodeId> best_hub(const Survey& survey, std::uint32_t top_count,
                                 double budget) const {
    NodeSet hubs = hubs_by(survey, top_count / 2,
                           [&](NodeId v) { return weight_of(diffusion_.graph().out(), v); });
    std::erase_if(hubs, [&](NodeId v) {
      return !allowance_.admits(v) || !fits_budget(allowance_.cost_of(v), budget);
    });
    if (hubs.empty()) return std::nullopt;
    // What any of them costs matters less than a part of the component that it misses.
    const double small_change = allowance_.limit() / 10;
    // A lead of one set may be a small set, from a world in which the node missed the component.
    const std::uint32_t tied_count = top_count - 1 - top_count / 64;
    return std::ranges::max(hubs, {}, [&](NodeId v) {
      return std::min(survey.set_counts[v], tied_count) / (allowance_.cost_of(v) + small_change);
    });
  }

  // Adds the node that most sets hold, if that halves what is left to sample or its sets are huge.
  bool add_sentinel(Survey& survey) {
    double left = allowance_.limit();
    for (const Sentinel& sentinel : survey.sentinels) left -= allowance_.cost_of(sentinel.node);
    if (left <= 0) return false;
    std::uint32_t top_count = 0;
    while ((top_count = std::ranges::max(survey.set_counts)) < kSentinelEvidence) {
      if (top_count >= kLeastEvidence && members_of(survey) >= kCostlyMembers) break;
      const std::uint32_t growth = std::min(kSentinelEvidence * 5 / 4 / (top_count + 1) + 1, 8U);
      survey = sample(survey.sentinels, survey.sets * growth);
      if (!has_large_sets(survey)) return true;  // It was a false alarm.
    }
    const auto found = best_hub(survey, top_count, left);
    if (!found) return false;
    const NodeId best = *found;
    // A shadow must be easy to activate too.
    NodeSet hubs = hubs_by(survey, top_count - top_count / 8, [&](NodeId v) {
      return std::min(weight_of(diffusion_.graph().out(), v),
                      weight_of(diffusion_.graph().in(), v));
    });
    std::erase(hubs, best);
    top_count = survey.set_counts[best];

    std::vector<Sentinel> sentinels = survey.sentinels;
    const double gain = mass_ * top_count / static_cast<double>(survey.sets);
    sentinels.push_back({best, gain, survey.sets, {}});
    Survey next = sample(std::move(sentinels), survey.sets);
    const std::uint64_t saved = members_of(survey) - members_of(next);
    if (saved < members_of(next) && saved < kHugeSet * top_count) return false;
    survey = std::move(next);
    add_shadows(survey, std::move(hubs));
    return true;
  }

  // Takes the first of `hubs`, as many as add few sets to the sentinels'. One that turns up twice
  // without them may be worth a pick of its own.
  void add_shadows(Survey& survey, NodeSet hubs) {
    const std::size_t spare_nodes =
        (allowance_.admitted_count() - (allowance_.has_costs() ? 1 : allowance_.most_picks())) / 2;
    hubs.resize(std::min(hubs.size(), spare_nodes - std::min(stopping_count(survey), spare_nodes)));
    if (hubs.empty()) return;
    const auto sets =
        static_cast<std::uint64_t>(kStraySets / tolerance_ * mass_ / survey.sentinels[0].gain);
    if (sets > survey.sets) survey = sample(survey.sentinels, sets);
    std::erase_if(hubs, [&](NodeId v) { return survey.set_counts[v] > 1; });

    NodeSet& shadows = survey.sentinels.back().shadows = std::move(hubs);
    for (; !shadows.empty(); shadows.resize(shadows.size() / 2)) {
      const std::uint64_t stopped =
          backend_.count_hits(stopping_nodes(diffusion_, survey.sentinels), pass_of(survey.sets),
                              {0, survey.sets}, progress_);
      if (stopped > survey.stopped_sets + kStraySets) continue;
      survey = sample(survey.sentinels, survey.sets);
      return;
    }
  }

  Backend& backend_;
  const Diffusion& diffusion_;
  double mass_;
  const Allowance& allowance_;
  double tolerance_;
  std::uint64_t rng_seed_;
  Progress& progress_;
};

}  // namespace

NodeSet stopping_nodes(const Diffusion& diffusion, std::span<const Sentinel> sentinels) {
  NodeSet nodes = diffusion.question().active;
  for (const Sentinel& sentinel : sentinels) {
    nodes.push_back(sentinel.node);
    nodes.insert(nodes.end(), sentinel.shadows.begin(), sentinel.shadows.end());
  }
  std::ranges::sort(nodes);
  return nodes;
}

Survey survey_reverse_sets(Backend& backend, const Allowance& allowance, double tolerance,
                           std::uint64_t rng_seed, Progress& progress) {
  return Surveyor(backend, allowance, tolerance, rng_seed, progress).run();
}

}  // namespace flashover
