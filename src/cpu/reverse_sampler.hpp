// Shares a range of reverse sets among threads.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "backend/backend.hpp"
#include "cpu/reverse_walker.hpp"

namespace flashover::cpu {

class ReverseSampler {
 public:
  ReverseSampler(Diffusion& diffusion, int threads) : diffusion_(diffusion), workers_(threads) {}

  // Returns how many sets hold a sentinel, and adds the others to `harvest` if there is one.
  std::uint64_t sample(const ReversePass& pass, SampleRange range, const NodeSet& sentinels,
                       const NodeSet& candidates, Harvest* harvest, Progress& progress);

 private:
  struct Worker {
    Worker(const ReverseView& view, const Question& question, const Roles& roles)
        : walker(view, question, roles), harvest{Buffer<std::uint32_t>(view.site_count(), 0), {}} {}

    ReverseWalker walker;
    Harvest harvest;  // Empty between calls.
  };

  void give_roles(const NodeSet& sentinels, const NodeSet& candidates);
  void collect_counts(std::span<std::uint32_t> counts);

  Diffusion& diffusion_;
  Roles roles_;
  std::vector<std::unique_ptr<Worker>> workers_;  // One per thread, made when it first gets work.
};

}  // namespace flashover::cpu
