#include "backend/custom/guest.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "backend/device_choice.hpp"

namespace flashover::custom {
namespace {

std::uint64_t total_value_of(const Diffusion& diffusion) {
  if (diffusion.values().are_all_one()) return diffusion.sites().size();
  const std::span<const std::uint64_t> units = diffusion.values().units();
  return std::accumulate(units.begin(), units.end(), std::uint64_t{0}) *
         std::max(diffusion.question().horizon, 1U);
}

}  // namespace

const char* name_of(Operation operation) {
  return operation == Operation::kCascades ? "cascades" : "reverse sets";
}

Guest::Guest(Definition definition, Diffusion& diffusion, const BackendOptions& options)
    : definition_(std::move(definition)),
      process_(diffusion, options.threads,
               choose_device(name(), devices_of(*definition_), options.device, options.turn)),
      total_value_(total_value_of(diffusion)) {
  if (diffusion.question().has_live_arcs()) {
    backend_ = definition_->create(process_);
    if (!backend_) throw Error(fmt::format("the {} backend was not created: it is null", name()));
    supports_cascades_ = backend_->supports(Operation::kCascades);
    supports_reverse_sets_ = backend_->supports(Operation::kReverseSets);
  }
  if (supports_cascades_ && supports_reverse_sets_) return;
  const char* const left = supports_cascades_       ? name_of(Operation::kReverseSets)
                           : supports_reverse_sets_ ? name_of(Operation::kCascades)
                                                    : "all work";
  options.note(fmt::format("the {} backend leaves {} to the CPU for this question", name(), left));
}

void Guest::refuse(const std::string& answer) const {
  throw Error(fmt::format("the {} backend gave {}", name(), answer));
}

std::vector<std::uint64_t> Guest::cascades(const CascadeBatch& batch, Progress& progress) {
  std::vector<std::uint64_t> values = backend_->cascades(batch, progress);
  const std::uint64_t asked = batch.seed_sets.size() * batch.count;
  if (values.size() != asked) refuse(fmt::format("{} cascades, not {}", values.size(), asked));

  const Diffusion& diffusion = process_.cpu().backend().diffusion();
  std::span<const std::uint64_t> rest = values;
  for (const NodeSet& seeds : batch.seed_sets) {
    std::uint64_t least = 0;
    for (const NodeId site : seeds) {
      least += diffusion.values().units_of(diffusion.sites().node_of(site));
    }
    for (const std::uint64_t value : rest.first(batch.count)) {
      if (value >= least && value <= total_value_) continue;
      refuse(fmt::format("a cascade worth {}, where its seeds are worth {} and all nodes {}", value,
                         least, total_value_));
    }
    rest = rest.subspan(batch.count);
  }
  return values;
}

ReverseSets Guest::reverse_sets(const ReverseBatch& batch, Progress& progress) {
  ReverseSets sets = backend_->reverse_sets(batch, progress);
  if (sets.stopped > batch.count || sets.sizes.size() != batch.count - sets.stopped) {
    refuse(fmt::format("{} reverse sets and {} stopped ones, not {} in all", sets.sizes.size(),
                       sets.stopped, batch.count));
  }
  if (sets.stopped > 0 && batch.sentinels.empty()) refuse("a stopped set without any sentinel");
  const auto total = std::accumulate(sets.sizes.begin(), sets.sizes.end(), std::uint64_t{0});
  if (total != sets.members.size()) {
    refuse(fmt::format("{} members for sets whose sizes sum to {}", sets.members.size(), total));
  }
  check_members(sets, batch.sentinels);
  return sets;
}

void Guest::check_members(const ReverseSets& sets, std::span<const NodeId> sentinels) {
  enum Mark : std::uint8_t { kFree, kMember, kSentinel };
  marks_.assign(process_.site_count(), kFree);
  const std::span<std::uint8_t> marks = marks_;
  for (const NodeId site : sentinels) marks[site] = kSentinel;

  std::span<const NodeId> rest = sets.members;
  for (const std::uint32_t size : sets.sizes) {
    if (size == 0) refuse("an empty reverse set, though each holds its root");
    for (const NodeId site : rest.first(size)) {
      if (site >= marks.size()) {
        refuse(fmt::format("a reverse set that holds {}, though the last site is {}", site,
                           marks.size() - 1));
      }
      if (marks[site] == kMember) refuse(fmt::format("a reverse set that holds {} twice", site));
      if (marks[site] == kSentinel) {
        refuse(fmt::format("the members of a reverse set that holds the sentinel {}", site));
      }
      marks[site] = kMember;
    }
    for (const NodeId site : rest.first(size)) marks[site] = kFree;
    rest = rest.subspan(size);
  }
}

}  // namespace flashover::custom
