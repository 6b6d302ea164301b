#include "algorithms/profile.hpp"

#include <algorithm>
#include <cmath>

#include "backend/cascade_record.hpp"
#include "support/round_number.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kRunsPerBatch = 1 << 20;
constexpr std::size_t kMostSizes = 1 << 20;
constexpr double kMostBins = 40;

// How many runs had each size, in bounded memory.
class SizeCounts {
 public:
  struct Entry {
    std::uint64_t units;
    std::uint64_t runs;
  };

  void add(const std::vector<std::uint64_t>& sizes) {
    for (const std::uint64_t units : sizes) entries_.push_back({units, 1});
    std::ranges::sort(entries_, {}, &Entry::units);
    for (merge_equals(); entries_.size() > kMostSizes; merge_equals()) kept_bits_ <<= 1;
  }

  const std::vector<Entry>& ascending() const { return entries_; }

 private:
  void merge_equals() {
    std::size_t count = 0;
    for (const Entry entry : entries_) {
      const std::uint64_t units = entry.units & kept_bits_;
      if (count == 0 || entries_[count - 1].units != units) entries_[count++] = {units, 0};
      entries_[count - 1].runs += entry.runs;
    }
    entries_.resize(count);
  }

  std::vector<Entry> entries_;
  std::uint64_t kept_bits_ = ~std::uint64_t{0};
};

std::array<double, 101> percentiles_of(const SizeCounts& sizes, std::uint64_t runs, double unit) {
  std::array<double, 101> percentiles{};
  std::size_t percent = 0;
  std::uint64_t seen = 0;
  for (const SizeCounts::Entry& entry : sizes.ascending()) {
    seen += entry.runs;
    for (; percent * runs <= seen * 100; ++percent) {
      percentiles[percent] = static_cast<double>(entry.units) * unit;
    }
  }
  return percentiles;
}

std::vector<SizeBin> histogram_of(const SizeCounts& sizes, double unit) {
  const auto size_of = [&](const SizeCounts::Entry& entry) {
    return static_cast<double>(entry.units) * unit;
  };
  const auto is_whole = [&](const SizeCounts::Entry& entry) {
    return size_of(entry) == std::floor(size_of(entry));
  };
  const double least = size_of(sizes.ascending().front());
  const double most = size_of(sizes.ascending().back());
  // Narrower bins than these would be empty, or have equal bounds.
  const double narrowest = std::ranges::all_of(sizes.ascending(), is_whole) ? 1 : unit;
  const double width =
      round_number_from(std::max({(most - least) / kMostBins, narrowest, most * 1e-6}));

  const double first = std::floor(least / width);
  std::vector<SizeBin> bins;
  for (const SizeCounts::Entry& entry : sizes.ascending()) {
    while (bins.empty() || size_of(entry) >= bins.back().high) {
      const double number = first + static_cast<double>(bins.size());
      bins.push_back({number * width, (number + 1) * width, 0});
    }
    bins.back().runs += entry.runs;
  }
  return bins;
}

}  // namespace

CascadeProfile profile_cascades(Backend& backend, const NodeSet& seeds, std::uint64_t runs,
                                std::uint64_t rng_seed, Progress& progress) {
  if (runs == 0) throw UsageError("a profile of cascades needs at least one run");
  const Diffusion& diffusion = backend.diffusion();
  const RecordRequest request{.start = diffusion.starting_set(seeds), .wants_details = true};
  progress.begin("simulating", runs);
  CascadeRecord sums;
  SizeCounts sizes;
  for (std::uint64_t first = 0; first < runs; first += kRunsPerBatch) {
    const SampleRange batch{first, std::min(runs, first + kRunsPerBatch)};
    const CascadeRecord record = backend.record_cascades(request, {rng_seed}, batch, progress);
    add_sums(sums, record);
    sizes.add(record.run_values);
  }

  const double unit = diffusion.values().unit();
  const std::uint32_t horizon = diffusion.question().horizon;
  const double chances = static_cast<double>(runs) * std::max(horizon, 1U);
  CascadeProfile profile;
  profile.spread = summarise(sums.prefixes.front(), diffusion.values());
  for (const std::uint64_t count : sums.activations) {
    profile.activation_probabilities.push_back(static_cast<double>(count) / chances);
  }
  for (const __uint128_t sum : sums.step_values) {
    profile.step_means.push_back(static_cast<double>(sum) / static_cast<double>(runs) * unit);
  }
  profile.first_step = horizon > 0 ? 1 : 0;
  profile.percentiles = percentiles_of(sizes, runs, unit);
  profile.histogram = histogram_of(sizes, unit);
  return profile;
}

}  // namespace flashover
