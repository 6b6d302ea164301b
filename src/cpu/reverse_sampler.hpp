// Shares a range of reverse sets among threads. Where memory runs short, fewer threads go on from
// where they all stopped, so that a shortage is thrown only if one thread would meet it too.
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
  struct Job;

  // One per thread. Its memory comes when it first gets work.
  struct alignas(64) Worker {
    std::unique_ptr<ReverseWalker> walker;
    Harvest harvest;        // Empty between calls.
    SampleRange rest = {};  // Of the block that it has taken.
  };

  void give_roles(const NodeSet& sentinels, const NodeSet& candidates);
  void finish(Job& job, int threads);
  void walk_block(Job& job, Worker& worker);
  void collect_counts(Harvest* harvest);
  void release_scratch();

  Diffusion& diffusion_;
  Roles roles_;
  std::vector<Worker> workers_;
};

}  // namespace flashover::cpu
