#include "backend/custom/host_process.hpp"

#include <fmt/core.h>

#include "backend/cascade_record.hpp"
#include "backend/reverse_family.hpp"
#include "cpu/cpu_backend.hpp"
#include "sampling/reverse_tables.hpp"

namespace flashover {

std::vector<Sample> samples_of(const Stream& stream, std::uint64_t first, std::uint64_t count) {
  std::vector<Sample> samples(count);
  for (std::uint64_t i = 0; i < count; ++i) samples[i] = sample_of(stream, first + i);
  return samples;
}

namespace custom {

CpuOperations::CpuOperations(Diffusion& diffusion, int threads)
    : backend_(make_cpu_backend(diffusion, threads)) {}

void CpuOperations::check_sites(std::span<const NodeId> sites) const {
  const NodeId count = backend_->diffusion().sites().size();
  for (const NodeId site : sites) {
    if (site < count) continue;
    throw UsageError(fmt::format("a batch for the CPU names site {}, of {} in all", site, count));
  }
}

std::vector<std::uint64_t> CpuOperations::cascades(const CascadeBatch& batch, Progress& progress) {
  const std::lock_guard turn(mutex_);
  const SampleRange range{batch.first, batch.first + batch.count};
  std::vector<std::uint64_t> values;
  values.reserve(batch.seed_sets.size() * batch.count);
  for (const NodeSet& seeds : batch.seed_sets) {
    check_sites(seeds);
    const CascadeRecord record = backend_->record_cascades({seeds}, batch.stream, range, progress);
    values.insert(values.end(), record.run_values.begin(), record.run_values.end());
  }
  samples_made_ += values.size();
  return values;
}

// A family in which every site is a candidate lists all sets of two members or more. What is then
// left of a site's count are the sets that hold it alone.
ReverseSets CpuOperations::reverse_sets(const ReverseBatch& batch, Progress& progress) {
  check_sites(batch.sentinels);
  if (batch.first > batch.pass.size || batch.count > batch.pass.size - batch.first) {
    throw UsageError("a batch for the CPU goes past the end of its pass");
  }
  const std::lock_guard turn(mutex_);
  std::vector<bool> is_sentinel(backend_->diffusion().sites().size());
  for (const NodeId site : batch.sentinels) is_sentinel[site] = true;
  NodeSet others;
  others.reserve(is_sentinel.size());
  for (NodeId site = 0; site < is_sentinel.size(); ++site) {
    if (!is_sentinel[site]) others.push_back(site);
  }
  const auto family =
      backend_->new_family(others, {batch.sentinels.begin(), batch.sentinels.end()});
  family->add(batch.pass, {batch.first, batch.first + batch.count}, progress);

  ReverseSets sets{{}, {}, family->stopped_sets()};
  const std::span<const std::uint32_t> counts = family->set_counts();
  std::vector<std::uint32_t> left(counts.begin(), counts.end());
  const SetList& shared = family->shared_sets();
  for (std::size_t set = 0; set < shared.size(); ++set) {
    sets.sizes.push_back(static_cast<std::uint32_t>(shared[set].size()));
    for (const std::uint32_t index : shared[set]) {
      sets.members.push_back(others[index]);
      --left[others[index]];
    }
  }
  for (const NodeId site : others) {
    if (left[site] > 0) sets.members.insert(sets.members.end(), left[site], site);
  }
  sets.sizes.resize(batch.count - sets.stopped, 1);
  samples_made_ += batch.count;
  return sets;
}

// Only the first call for each direction waits for the CPU, which may be at work for a hybrid.
ForwardView HostProcess::forward() const {
  const std::lock_guard lock(forward_mutex_);
  if (!forward_) {
    const std::lock_guard turn(cpu_.mutex());
    forward_ = diffusion_.forward();
  }
  return *forward_;
}

const ReverseTables& HostProcess::lend_reverse_tables() const {
  if (lent_ == nullptr) {
    const std::lock_guard turn(cpu_.mutex());
    lent_ = &diffusion_.reverse();
  }
  return *lent_;
}

ReverseView HostProcess::reverse() const { return lend_reverse_tables().view(); }
std::size_t HostProcess::tail_count() const { return lend_reverse_tables().tails().size(); }

}  // namespace custom
}  // namespace flashover
