#include "algorithms/comparison.hpp"

#include <algorithm>
#include <utility>

#include "backend/cascade_record.hpp"

namespace flashover {
namespace {

constexpr double kRelativeMargin = 0.01;
constexpr std::uint64_t kMostRuns = std::uint64_t{1} << 32;  // What a tally can hold.
constexpr std::uint64_t kValuesPerBatch = 1 << 21;

// The best list is known only at the end, so it keeps the squared differences of every pair.
class Contest {
 public:
  Contest(Backend& backend, std::span<const NodeSet> lists, std::uint64_t rng_seed)
      : backend_(backend), values_(backend.diffusion().values()), stream_{rng_seed} {
    for (const NodeSet& list : lists) {
      backend.diffusion().starting_set(list);  // Refuses blocked seeds.
      Entry& entry = entries_.emplace_back();
      entry.request.start = backend.diffusion().question().active;
      entry.request.additions = list;
      entry.squared_differences.resize(entries_.size() - 1);
    }
  }

  void run_up_to(std::uint64_t runs, Progress& progress) {
    progress.begin("simulating", (runs - runs_) * entries_.size());
    const std::uint64_t batch = std::max<std::uint64_t>(kValuesPerBatch / entries_.size(), 1);
    while (runs_ < runs) run_batch({runs_, std::min(runs, runs_ + batch)}, progress);
  }

  // A guess, which errs on the large side but does not trust few runs far.
  std::uint64_t runs_needed() const {
    double excess = 0;
    for (const Entry& entry : entries_) {
      const SpreadEstimate spread = summarise(entry.prefixes.back(), values_);
      if (spread.mean > 0) excess = std::max(excess, spread.margin() / spread.mean);
    }
    excess /= kRelativeMargin;
    if (excess <= 1) return runs_;
    const double needed = static_cast<double>(runs_) * std::min(1.1 * excess * excess, 16.0);
    return std::min(static_cast<std::uint64_t>(needed), kMostRuns);
  }

  ListScores result() const {
    const auto sum_of = [](const Entry& entry) { return entry.prefixes.back().sum; };
    const std::size_t best = std::ranges::max_element(entries_, {}, sum_of) - entries_.begin();
    ListScores comparison{{}, best, runs_};
    for (std::size_t i = 0; i < entries_.size(); ++i) {
      ListScore& score = comparison.lists.emplace_back();
      for (const CascadeTally& tally : entries_[i].prefixes) {
        score.prefixes.push_back(summarise(tally, values_));
      }
      const __uint128_t squares =
          i == best ? 0 : entries_[std::max(i, best)].squared_differences[std::min(i, best)];
      score.difference =
          summarise({runs_, sum_of(entries_[best]) - sum_of(entries_[i]), squares}, values_);
      if (score.difference.mean > 0) score.difference.mean *= -1;
    }
    return comparison;
  }

 private:
  struct Entry {
    RecordRequest request;
    std::vector<CascadeTally> prefixes;
    std::vector<__uint128_t> squared_differences;  // From each earlier entry.
  };

  void run_batch(SampleRange range, Progress& progress) {
    std::vector<std::vector<std::uint64_t>> earlier;
    for (Entry& entry : entries_) {
      CascadeRecord record = backend_.record_cascades(entry.request, stream_, range, progress);
      add_each(entry.prefixes, record.prefixes);
      for (std::size_t other = 0; other < earlier.size(); ++other) {
        for (std::size_t run = 0; run < range.size(); ++run) {
          const auto [low, high] = std::minmax(record.run_values[run], earlier[other][run]);
          entry.squared_differences[other] += __uint128_t{high - low} * (high - low);
        }
      }
      earlier.push_back(std::move(record.run_values));
    }
    runs_ = range.end;
  }

  Backend& backend_;
  const NodeValues& values_;
  Stream stream_;
  std::vector<Entry> entries_;
  std::uint64_t runs_ = 0;
};

}  // namespace

ListScores compare_seed_lists(Backend& backend, std::span<const NodeSet> lists,
                              std::optional<std::uint64_t> runs, std::uint64_t rng_seed,
                              Progress& progress) {
  if (runs == 0U) throw UsageError("a comparison needs at least one run");
  if (lists.empty()) return {};
  Contest contest(backend, lists, rng_seed);
  for (std::uint64_t done = 0, wanted = runs.value_or(kLeastRuns); done < wanted;) {
    contest.run_up_to(wanted, progress);
    done = wanted;
    if (!runs) wanted = contest.runs_needed();
  }
  return contest.result();
}

}  // namespace flashover
