// The kernel that makes samples: persistent teams, each claiming one sample after another.
//
// A Job says what the samples are for:
//
//   walk(index)                              the Job::Walk of a sample, as search.cuh describes it
//   record(team, reached, index, outcome)    takes its result, or returns false for lack of room
#pragma once

#include <algorithm>
#include <cstdint>

#include "cuda/sampler.hpp"
#include "cuda/search.cuh"

namespace flashover::gpu {

__device__ inline void append(const SampleList& list, std::uint32_t sample) {
  list.samples[atomicAdd(list.size, 1)] = sample;
}

template <class Reached, class Job>
__global__ void __launch_bounds__(kBlockThreads, kBlocksPerMultiprocessor)
    sample_kernel(Job job, Batch batch, Stage stage) {
  using Team = Reached::Team;
  using TeamSearch = Search<Reached, typename Job::Walk>;
  __shared__ typename TeamSearch::Storage storage[kBlockThreads / Team::kSize];
  TeamSearch search(storage[threadIdx.x / Team::kSize], batch.workspaces);
  const Team& team = search.team();
  const bool leads = team.rank() == 0;

  const std::uint32_t count = stage.input.size != nullptr ? *stage.input.size : batch.size;
  for (;;) {
    const auto place =
        static_cast<std::uint32_t>(team.share(leads ? atomicAdd(stage.claimed, 1) : 0));
    if (place >= count) return;
    const std::uint32_t sample =
        stage.input.samples != nullptr ? stage.input.samples[place] : place;
    const std::uint64_t index = batch.first_index + sample;

    const Outcome outcome = search.run(job.walk(index), batch.deadline);
    if (outcome == Outcome::kTooLarge) {
      if (leads) append(stage.too_large, sample);
    } else if (!job.record(team, search.reached(), index, outcome)) {
      if (leads) append(batch.refused, sample);
    }
    search.reached().clear();
  }
}

// Each stage reads its input's size on the device, so the host waits for none of them.
template <class Job>
void launch_stages(const Device& device, const char* name, const Job& job, const Plan& plan) {
  const Batch& batch = plan.batch;
  const std::uint64_t samples = batch.size;
  const std::uint64_t blocks = std::min(batch.size, batch.workspaces.count);
  launch(device, name, sample_kernel<LaneList, Job>, samples, job, batch, plan.lanes);
  launch(device, name, sample_kernel<WarpTable, Job>, samples * Warp::kSize, job, batch,
         plan.warps);
  launch(device, name, sample_kernel<BlockBitmap, Job>, blocks * Block::kSize, job, batch,
         plan.blocks);
}

}  // namespace flashover::gpu
