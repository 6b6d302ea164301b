// Forward cascades on the GPU: the host's part, which picks a kernel and holds its memory.
#pragma once

#include <span>
#include <vector>

#include "backend/cascade_record.hpp"
#include "cuda/cascades.hpp"
#include "sampling/pressure_table.hpp"

namespace flashover::gpu {

class CascadeRunner {
 public:
  // `graph` is in device memory.
  CascadeRunner(const Diffusion& diffusion, const ForwardView& graph, Sampler& sampler);

  // Backend::cascades() and Backend::record_cascades().
  std::vector<CascadeTally> tally(std::span<const NodeSet> seed_sets, const Stream& stream,
                                  SampleRange worlds, Progress& progress);
  CascadeRecord record(const RecordRequest& request, const Stream& stream, SampleRange worlds,
                       Progress& progress);

 private:
  struct Order {
    std::vector<NodeId> seeds;
    std::vector<SeedSpan> sets;
    std::uint64_t additions = 0;  // As in BlockExtras.
    bool wants_run_values = false;
    bool wants_details = false;
    std::uint64_t samples_per_advance = 1;  // Of the progress.
  };

  // The record's `prefixes` are by set.
  CascadeRecord run(const Order& order, const Stream& stream, SampleRange worlds,
                    Progress& progress);
  BlockExtras extras_for(const Order& order) const;
  std::size_t most_steps() const;

  const Question& question_;
  NodeId node_count_;
  ForwardView graph_;
  Sampler& sampler_;
  Device& device_;
  PressureTable pressure_table_;
  DeviceArray<Probability> chances_;
  DeviceArray<std::uint64_t> units_;
  std::uint32_t blocks_;
  DeviceArray<NodeId> sources_;
  DeviceArray<std::uint32_t> pressures_;
  DeviceArray<NodeId> pressed_;
};

}  // namespace flashover::gpu
