// Shares a range of reverse sets among threads.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "backend/backend.hpp"
#include "cpu/reverse_walker.hpp"

namespace flashover::cpu {

// What a family keeps of the sets that hold no sentinel.
struct Harvest {
  Buffer<std::uint32_t> counts;  // By node.
  SetList shared;                // Of candidate indices, in no fixed order.
};

class ReverseSampler {
 public:
  ReverseSampler(Diffusion& diffusion, int threads);

  // Returns how many sets hold a sentinel, and adds the others to `harvest` if there is one.
  std::uint64_t sample(const ReversePass& pass, SampleRange range, const NodeSet& sentinels,
                       const NodeSet& candidates, Harvest* harvest, Progress& progress);

 private:
  struct Worker {
    ReverseWalker walker;
    SetList shared;
    bool has_roles = false;
  };

  void collect_counts(std::span<std::uint32_t> counts);

  Diffusion& diffusion_;
  std::vector<std::unique_ptr<Worker>> workers_;  // One per thread, made when it first gets work.
};

}  // namespace flashover::cpu
