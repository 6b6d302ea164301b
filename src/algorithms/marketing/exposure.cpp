#include "algorithms/marketing/exposure.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace flashover {
namespace {

constexpr double kMostKeptMembers = 1 << 23;
constexpr double kMostWork = 1 << 28;

// More sets than both of these would only chase chances too small to matter.
constexpr double kAmpleSets = 1 << 21;
constexpr double kAmpleSetsPerNode = 256;

// Sums over sets are in fixed point, since the order of the sets differs from run to run.
constexpr double kFixedOne = 0x1p34;

std::uint64_t to_fixed(double chance) {
  return static_cast<std::uint64_t>(std::max(chance, 0.0) * kFixedOne);
}
double from_fixed(std::uint64_t sum) { return static_cast<double>(sum) / kFixedOne; }

}  // namespace

Exposure::Exposure(Backend& backend, NodeSet audience, const Stream& stream)
    : backend_(backend),
      audience_(std::move(audience)),
      stream_(stream),
      family_(backend.new_family(audience_, backend.diffusion().question().active)) {}

void Exposure::grow_to(std::uint64_t size, Progress& progress) {
  const std::uint64_t more = size - size_;
  progress.begin("sampling", more);
  family_->add({stream_, more}, {0, more}, progress);
  ++stream_.round;
  size_ = size;

  const SetList& shared = family_->shared_sets();
  const auto counts = family_->set_counts();
  sets_of_ = shared.transposed(audience_.size());
  own_sets_.resize(audience_.size());
  for (NodeId i = 0; i < audience_.size(); ++i) {
    own_sets_[i] = counts[audience_[i]] - static_cast<std::uint32_t>(sets_of_[i].size());
  }
  misses_.assign(audience_.size(), 1);
  set_misses_.assign(shared.size(), 1);
  factors_.assign(shared.size(), 1);
}

double Exposure::room_to_grow() const {
  const Diffusion& diffusion = backend_.diffusion();
  const double ample = std::max(kAmpleSets, kAmpleSetsPerNode * diffusion.graph().node_count());
  return std::min({kMostKeptMembers / static_cast<double>(sets_of_.items.size() + 1),
                   kMostWork / sampling_work(diffusion, size_, family_->set_counts()),
                   ample / static_cast<double>(size_)});
}

double Exposure::sets_met() const {
  auto sets =
      static_cast<double>(std::ranges::count_if(set_misses_, [](double miss) { return miss < 1; }));
  for (NodeId i = 0; i < audience_.size(); ++i) sets += misses_[i] < 1 ? own_sets_[i] : 0;
  const auto [sum, squares] = moments();
  return squares > 0 ? std::min(sum * sum / squares, sets) : sets;
}

double Exposure::gain_of(std::span<const Change> changes) {
  const NodeScores score = scores();
  const ReverseTables& tables = backend_.diffusion().reverse();
  double gain = 0;
  for (const auto& [index, miss] : changes) {
    if (miss >= misses_[index]) continue;
    const double alone =
        tables.unsampled_value(audience_[index]) + score.in_value(own_sets_[index] * kOneSet);
    gain += alone * (misses_[index] - miss);
    const double factor = miss / misses_[index];
    for (const std::uint32_t set : sets_of_[index]) {
      if (factors_[set] == 1) touched_.push_back(set);
      factors_[set] *= factor;
    }
  }
  std::uint64_t shared = 0;
  for (const std::uint32_t set : touched_)
    shared += to_fixed(set_misses_[set] * (1 - std::exchange(factors_[set], 1)));
  touched_.clear();
  return gain + from_fixed(shared) * score.in_value(kOneSet);
}

void Exposure::apply(std::span<const Change> changes) {
  for (const auto& [index, miss] : changes) {
    if (miss >= misses_[index]) continue;
    const double factor = miss / std::exchange(misses_[index], miss);
    for (const std::uint32_t set : sets_of_[index]) set_misses_[set] *= factor;
  }
}

Exposure::Moments Exposure::moments() const {
  std::uint64_t sum = 0;
  std::uint64_t squares = 0;
  for (const double miss : set_misses_) {
    sum += to_fixed(1 - miss);
    squares += to_fixed((1 - miss) * (1 - miss));
  }
  Moments moments{from_fixed(sum), from_fixed(squares)};
  for (NodeId i = 0; i < audience_.size(); ++i) {
    moments.sum += own_sets_[i] * (1 - misses_[i]);
    moments.squares += own_sets_[i] * (1 - misses_[i]) * (1 - misses_[i]);
  }
  return moments;
}

// The error is that of independent roots, which overstates it.
SpreadEstimate Exposure::spread() const {
  const ReverseTables& tables = backend_.diffusion().reverse();
  double unsampled = 0;
  for (const NodeId node : backend_.diffusion().question().active)
    unsampled += tables.unsampled_value(node);
  for (NodeId i = 0; i < audience_.size(); ++i)
    unsampled += tables.unsampled_value(audience_[i]) * (1 - misses_[i]);
  const auto sets = static_cast<double>(size_);
  const auto stopped = static_cast<double>(family_->stopped_sets());
  const auto [sum, squares] = moments();
  const double mean = (sum + stopped) / sets;
  const double variance = std::max((squares + stopped) / sets - mean * mean, 0.0);
  return {unsampled + tables.sampled_value() * mean,
          tables.sampled_value() * std::sqrt(variance / (sets - 1)), size_};
}

NodeScores Exposure::scores() const {
  return {backend_.diffusion().reverse(), size_, family_->set_counts()};
}

}  // namespace flashover
