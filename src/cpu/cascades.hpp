// Forward cascades on the CPU: threads walk them one by one, or run large ones in batches.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "backend/cascade_record.hpp"
#include "cpu/cascade_batch.hpp"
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
  // A seed set, and the sums over its cascades so far.
  struct Job {
    std::span<const NodeId> seeds;
    CascadeTally tally = {};
    std::uint64_t walked_nodes = 0;
  };

  using Jobs = std::span<Job* const>;

  void walk(Jobs jobs, const Stream& stream, SampleRange range, Progress& progress);
  void run_batches(Jobs jobs, const Stream& stream, SampleRange range, Progress& progress);
  std::uint64_t batches_per_job(std::uint64_t jobs, std::uint64_t runs) const;
  bool batches_pay(const Job& job, std::uint64_t worlds) const;
  bool has_room_for_batches();
  CascadeWalker& walker_of(int thread);
  void share_out(std::uint64_t cascades, const BlockTask& task) const;

  const Diffusion& diffusion_;
  int threads_;
  std::optional<PressureTable> pressures_;
  std::optional<PackedArcs> arcs_;                      // If the model has live arcs.
  std::vector<std::optional<CascadeWalker>> walkers_;   // Made when a thread first gets work.
  std::vector<std::unique_ptr<CascadeBatch>> batches_;  // So are these.
  std::optional<bool> has_room_for_batches_;
};

}  // namespace flashover::cpu
