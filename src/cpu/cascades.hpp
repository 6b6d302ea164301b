// Forward cascades on the CPU: threads take blocks of them.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "backend/cascade_record.hpp"
#include "cpu/cascade_walker.hpp"
#include "cpu/packed_arcs.hpp"
#include "sampling/pressure_table.hpp"

namespace flashover::cpu {

class Cascades {
 public:
  Cascades(Diffusion& diffusion, int threads);

  // Backend::cascades() and Backend::record_cascades().
  std::vector<CascadeTally> tally(std::span<const NodeSet> seed_sets, const Stream& stream,
                                  SampleRange range, Progress& progress);
  CascadeRecord record(const RecordRequest& request, const Stream& stream, SampleRange range,
                       Progress& progress);

 private:
  CascadeWalker& walker_of(int thread);
  void share_out(std::uint64_t cascades, const BlockTask& task) const;

  const Diffusion& diffusion_;
  int threads_;
  std::optional<PressureTable> pressures_;
  std::optional<PackedArcs> arcs_;                     // If the model has live arcs.
  std::vector<std::optional<CascadeWalker>> walkers_;  // Made when a thread first gets work.
};

}  // namespace flashover::cpu
