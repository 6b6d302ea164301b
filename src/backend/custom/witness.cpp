#include "backend/custom/witness.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace flashover::custom {
namespace {

// The same for any order of the sets, and of their members.
std::vector<std::uint64_t> fingerprints(const ReverseSets& sets) {
  std::vector<std::uint64_t> prints;
  std::span<const NodeId> rest = sets.members;
  for (const std::uint32_t size : sets.sizes) {
    std::uint64_t print = 0;
    for (const NodeId site : rest.first(size)) print += hash({1, 2}, site) + (1ULL << 32);
    prints.push_back(print);
    rest = rest.subspan(size);
  }
  std::ranges::sort(prints);
  return prints;
}

// How a single set differs from the right one.
std::string describe_fault(ReverseSets set, ReverseSets right) {
  if (set.stopped > right.stopped) return "was stopped, though it holds no sentinel";
  if (set.stopped < right.stopped) return "was not stopped, though it holds a sentinel";
  std::ranges::sort(set.members);
  std::ranges::sort(right.members);
  const auto [given, wanted] = std::ranges::mismatch(set.members, right.members);
  const bool is_short =
      given == set.members.end() || (wanted != right.members.end() && *wanted < *given);
  return fmt::format("{} site {}", is_short ? "lacks" : "should not hold",
                     is_short ? *wanted : *given);
}

}  // namespace

Witness::Witness(Definition definition, Diffusion& diffusion, const BackendOptions& options,
                 std::span<ConformanceReport::Operation> counts)
    : Guest(std::move(definition), diffusion, options), reference_(diffusion, 1), counts_(counts) {}

void Witness::count(Operation operation, std::uint64_t samples, std::uint64_t made_by_cpu_before) {
  ConformanceReport::Operation& counted = counts_[static_cast<std::size_t>(operation)];
  counted.samples += samples;
  counted.passed_to_cpu += std::min(samples, process().cpu().samples_made() - made_by_cpu_before);
}

std::vector<std::uint64_t> Witness::cascades(const CascadeBatch& batch, Progress& progress) {
  const std::uint64_t made_by_cpu = process().cpu().samples_made();
  std::vector<std::uint64_t> values = Guest::cascades(batch, progress);
  count(Operation::kCascades, values.size(), made_by_cpu);
  const std::vector<std::uint64_t> right = reference_.cascades(batch, progress);
  const auto [given, wanted] = std::ranges::mismatch(values, right);
  if (given == values.end()) return values;
  const std::uint64_t entry = given - values.begin();
  throw Error(fmt::format("the cascade of seed set {} in sample {} came to {}, but is worth {}",
                          entry / batch.count, batch.first + entry % batch.count, *given, *wanted));
}

ReverseSets Witness::reverse_sets(const ReverseBatch& batch, Progress& progress) {
  const std::uint64_t made_by_cpu = process().cpu().samples_made();
  ReverseSets sets = Guest::reverse_sets(batch, progress);
  count(Operation::kReverseSets, batch.count, made_by_cpu);
  if (is_right(batch, sets, progress)) return sets;
  throw Error(find_wrong_set(batch, std::move(sets), progress));
}

bool Witness::is_right(const ReverseBatch& batch, const ReverseSets& sets, Progress& progress) {
  return fingerprints(sets) == fingerprints(reference_.reverse_sets(batch, progress));
}

// Sets come in any order, so only halving the batch can tell which one is wrong.
std::string Witness::find_wrong_set(ReverseBatch batch, ReverseSets sets, Progress& progress) {
  const auto narrow_to = [&](std::uint64_t first, std::uint64_t size) {
    const ReverseBatch half = {batch.pass, first, size, batch.sentinels};
    sets = Guest::reverse_sets(half, progress);
    if (is_right(half, sets, progress)) return false;
    batch = half;
    return true;
  };
  while (batch.count > 1) {
    const std::uint64_t half = batch.count / 2;
    if (narrow_to(batch.first, half) || narrow_to(batch.first + half, batch.count - half)) continue;
    return fmt::format("the reverse sets {} to {} are wrong in one batch, but right in two",
                       batch.first, batch.first + batch.count - 1);
  }
  return fmt::format("reverse set {} {}", batch.first,
                     describe_fault(std::move(sets), reference_.reverse_sets(batch, progress)));
}

}  // namespace flashover::custom
