// A family of reverse sets in host memory.
#pragma once

#include <optional>

#include "backend/backend.hpp"
#include "backend/reverse_family.hpp"
#include "backend/set_cover.hpp"
#include "cpu/reverse_sampler.hpp"

namespace flashover::cpu {

class Family final : public ReverseFamily {
 public:
  Family(ReverseSampler& sampler, NodeId node_count, NodeSet candidates, NodeSet sentinels);

  void add(const ReversePass& pass, SampleRange range, Progress& progress) override;
  std::uint64_t stopped_sets() override { return stopped_; }
  std::span<const std::uint32_t> set_counts() override { return harvest_.counts; }
  const SetList& shared_sets() override { return harvest_.shared; }
  std::vector<Pick> cover(std::span<const Coverage> bonuses, NodeId count,
                          Progress& progress) override;
  DualPoint start_dual() override { return cover_.value().start_dual(); }
  DualPoint step_dual(Coverage size) override { return cover_.value().step_dual(size); }

 private:
  ReverseSampler& sampler_;
  NodeSet candidates_;
  NodeSet sentinels_;
  std::uint64_t stopped_ = 0;
  Harvest harvest_;
  std::optional<SetCover> cover_;
};

}  // namespace flashover::cpu
