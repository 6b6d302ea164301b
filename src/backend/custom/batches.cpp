#include "backend/custom/batches.hpp"

#include <algorithm>
#include <chrono>

namespace flashover::custom {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::uint64_t kFirstBatch = 256;
constexpr std::uint64_t kGrowth = 4;
constexpr Clock::duration kQuick = std::chrono::milliseconds(50);
constexpr std::uint64_t kMostNumbers = 1 << 24;  // In an answer, as far as that can be foreseen.

class Pacer {
 public:
  // A sample is answered by `largest_sample` numbers at most.
  Pacer(std::uint64_t largest_sample, Progress& progress)
      : size_(std::clamp<std::uint64_t>(kMostNumbers / (largest_sample + 1), 1, kFirstBatch)),
        progress_(progress) {}

  std::uint64_t size() const { return size_; }

  void start() {
    progress_.check();
    done_before_ = progress_.snapshot().done;
    started_ = Clock::now();
  }

  void finish(std::uint64_t samples, std::uint64_t numbers) {
    const Clock::duration time = Clock::now() - started_;
    quickest_ = std::min(quickest_, time);
    // A device with a long latency is slow at any size, so it too must get larger batches.
    if (2 * samples > size_ && time <= std::max(kQuick, 2 * quickest_)) size_ *= kGrowth;
    const std::uint64_t fitting = kMostNumbers * samples / (numbers + 1);
    size_ = std::clamp<std::uint64_t>(std::min(size_, fitting), 1, kLargestBatch);

    const std::uint64_t counted = progress_.snapshot().done - done_before_;  // By the backend.
    progress_.advance(samples - std::min(samples, counted));
  }

 private:
  std::uint64_t size_;
  Progress& progress_;
  std::uint64_t done_before_ = 0;
  Clock::time_point started_;
  Clock::duration quickest_ = Clock::duration::max();
};

}  // namespace

// A batch is several whole seed sets, or a part of one.
std::vector<CascadeTally> tally_cascades(CustomBackend& backend, std::span<const NodeSet> seed_sets,
                                         const Stream& stream, SampleRange range,
                                         Progress& progress) {
  std::vector<CascadeTally> tallies(seed_sets.size());
  Pacer pacer(1, progress);
  for (std::size_t set = 0; set < seed_sets.size() && range.size() > 0;) {
    const auto sets =
        std::clamp<std::size_t>(pacer.size() / range.size(), 1, seed_sets.size() - set);
    for (std::uint64_t first = range.begin; first < range.end;) {
      const std::uint64_t count = std::min(pacer.size(), range.end - first);
      pacer.start();
      const std::vector<std::uint64_t> values =
          backend.cascades({seed_sets.subspan(set, sets), stream, first, count}, progress);
      pacer.finish(values.size(), values.size());
      for (std::size_t i = 0; i < sets; ++i) {
        for (const std::uint64_t value : std::span(values).subspan(i * count, count)) {
          tallies[set + i].add(value);
        }
      }
      first += count;
    }
    set += sets;
  }
  return tallies;
}

std::uint64_t sample_reverse_sets(CustomBackend& backend, NodeId site_count, NodeSet sentinels,
                                  const ReversePass& pass, SampleRange range, Progress& progress,
                                  const std::function<void(const ReverseSets&)>& take) {
  std::ranges::sort(sentinels);
  sentinels.erase(std::unique(sentinels.begin(), sentinels.end()), sentinels.end());
  std::uint64_t stopped = 0;
  Pacer pacer(site_count, progress);
  while (range.size() > 0) {
    const std::uint64_t count = std::min(pacer.size(), range.size());
    pacer.start();
    const ReverseSets sets = backend.reverse_sets({pass, range.begin, count, sentinels}, progress);
    pacer.finish(count, sets.members.size());
    take(sets);
    stopped += sets.stopped;
    range.begin += count;
  }
  return stopped;
}

}  // namespace flashover::custom
