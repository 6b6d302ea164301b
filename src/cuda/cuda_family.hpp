// A family of reverse sets that never leaves the GPU.
#pragma once

#include <optional>
#include <vector>

#include "cuda/dual.hpp"
#include "cuda/resident_graph.hpp"
#include "cuda/sampler.hpp"
#include "cuda/set_store.hpp"

namespace flashover::gpu {

class Family final : public ReverseFamily {
 public:
  Family(Sampler& sampler, ResidentGraph& graph, NodeId node_count, NodeSet candidates,
         const NodeSet& sentinels);

  void add(const ReversePass& pass, SampleRange range, Progress& progress) override;
  std::uint64_t stopped_sets() override { return store_.stopped_sets(); }
  std::span<const std::uint32_t> set_counts() override;
  const SetList& shared_sets() override;
  std::vector<Pick> cover(std::span<const Coverage> bonuses, NodeId count,
                          Progress& progress) override;
  DualPoint start_dual() override;
  DualPoint step_dual(Coverage size) override { return dual_->step(size); }

 private:
  void reset_scores();

  Device& device_;
  Sampler& sampler_;
  ResidentGraph& graph_;
  NodeSet candidates_;
  SetStore store_;
  std::vector<std::uint32_t> set_counts_;  // The host's copy, once asked for.
  SetList shared_sets_;                    // Likewise.

  DeviceArray<Coverage> bonuses_;
  DeviceArray<Score> scores_;        // Gains in cover(), and then loads.
  DeviceArray<std::uint32_t> held_;  // For each shared set, its chosen members.
  NodeId pick_count_ = 0;
  std::optional<Dual> dual_;
};

}  // namespace flashover::gpu
