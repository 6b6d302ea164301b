#include "backend/transcript.hpp"
#include "backend/reverse_family.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace flashover {
namespace {

constexpr std::uint64_t kRngSeed = 0x0123456789abcdef;

// The same for any order of the sets, and of their members.
std::vector<std::uint64_t> fingerprints(const SetList& sets) {
  std::vector<std::uint64_t> prints(sets.size());
  for (std::size_t set = 0; set < sets.size(); ++set) {
    for (const std::uint32_t member : sets[set]) prints[set] += hash({1, 2}, member);
  }
  std::ranges::sort(prints);
  return prints;
}

class Examiner {
 public:
  Examiner(Backend& backend, const Workload& workload)
      : backend_(backend), workload_(workload), node_count_(backend.diffusion().sites().size()) {}

  Transcript run() && {
    const std::vector<NodeSet> seed_sets = make_seed_sets();
    ask_cascades(seed_sets);
    for (const NodeSet& seeds : seed_sets) ask_hits(seeds);
    ask_family();
    note("progress", {progress_.snapshot().done});
    return std::move(transcript_);
  }

 private:
  void note(std::string question, std::vector<std::uint64_t> values) {
    transcript_.push_back({std::move(question), std::move(values)});
  }

  SampleRange samples(std::uint64_t count) const {
    return {workload_.first_sample, workload_.first_sample + count};
  }

  std::vector<NodeSet> make_seed_sets() const {
    std::vector<NodeSet> sets;
    for (const NodeId count : workload_.seed_counts) {
      NodeSet set(count);
      std::iota(set.begin(), set.end(), static_cast<NodeId>(sets.size()));
      std::erase_if(set, [&](NodeId v) { return v >= node_count_; });
      sets.push_back(std::move(set));
    }
    return sets;
  }

  NodeSet make_candidates() const {
    NodeSet candidates;
    if (workload_.candidate_spacing == 0) return candidates;
    for (NodeId v = 0; v < node_count_; v += workload_.candidate_spacing) {
      if (std::ranges::count(workload_.sentinels, v) == 0) candidates.push_back(v);
    }
    return candidates;
  }

  void ask_cascades(const std::vector<NodeSet>& seed_sets) {
    for (const CascadeTally& tally :
         backend_.cascades(seed_sets, {kRngSeed}, samples(workload_.cascades), progress_)) {
      note("cascades", {tally.runs, static_cast<std::uint64_t>(tally.sum),
                        static_cast<std::uint64_t>(tally.sum >> 64),
                        static_cast<std::uint64_t>(tally.sum_of_squares),
                        static_cast<std::uint64_t>(tally.sum_of_squares >> 64)});
    }
  }

  void ask_hits(const NodeSet& seeds) {
    const SampleRange range = samples(workload_.reverse_sets);
    const ReversePass pass({kRngSeed, Stream::Purpose::kValidation}, range.end);
    note("hits", {backend_.count_hits(seeds, pass, range, progress_)});
  }

  // An empty family first, and then two rounds of growth.
  void ask_family() {
    const NodeSet candidates = make_candidates();
    const auto family = backend_.new_family(candidates, workload_.sentinels);
    for (std::uint32_t round = 0; round < 3; ++round) {
      const SampleRange range = samples(workload_.reverse_sets * round);
      const ReversePass pass({kRngSeed, Stream::Purpose::kSelection, round}, range.end);
      family->add(pass, range, progress_);
      note("stopped sets", {family->stopped_sets()});
      const std::span<const std::uint32_t> counts = family->set_counts();
      note("set counts", {counts.begin(), counts.end()});
      note("shared sets", fingerprints(family->shared_sets()));
      ask_cover(*family, static_cast<NodeId>(candidates.size()), 1);
      ask_cover(*family, static_cast<NodeId>(candidates.size()), workload_.picks);
    }
  }

  void ask_cover(ReverseFamily& family, NodeId candidates, NodeId picks) {
    std::vector<Coverage> bonuses(candidates);
    for (NodeId i = 0; i < candidates; ++i) bonuses[i] = i % 3 * (kOneSet / 2);  // Many ties.
    picks = std::min(picks, candidates);
    for (const Pick& pick : family.cover(bonuses, picks, progress_)) {
      note("pick", {pick.node, pick.gain});
    }
    if (picks == 0) return;
    note_point(family.start_dual());
    if (picks == 1) return;
    for (const Coverage size : {kOneSet / 3, kOneSet, Coverage{77}})
      note_point(family.step_dual(size));
  }

  void note_point(const DualPoint& point) {
    note("dual point", {point.bound, point.least_load, point.squared_slopes});
  }

  Backend& backend_;
  const Workload& workload_;
  NodeId node_count_;
  Progress progress_;
  Transcript transcript_;
};

std::optional<std::string> difference(const Answer& actual, const Answer& expected) {
  if (actual.question != expected.question || actual.values.size() != expected.values.size()) {
    return fmt::format("it is not the {} values expected", expected.values.size());
  }
  const auto [got, wanted] = std::ranges::mismatch(actual.values, expected.values);
  if (got == actual.values.end()) return std::nullopt;
  return fmt::format("value {} is {}, not {}", got - actual.values.begin(), *got, *wanted);
}

}  // namespace

Transcript transcribe(Backend& backend, const Workload& workload) {
  return Examiner(backend, workload).run();
}

std::optional<std::string> first_difference(const Transcript& actual, const Transcript& expected) {
  for (std::size_t i = 0; i < std::min(actual.size(), expected.size()); ++i) {
    if (const auto how = difference(actual[i], expected[i])) {
      return fmt::format("answer {} ({}): {}", i, expected[i].question, *how);
    }
  }
  if (actual.size() == expected.size()) return std::nullopt;
  return fmt::format("{} answers, not {}", actual.size(), expected.size());
}

}  // namespace flashover
