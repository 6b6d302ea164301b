// Samples reverse-reachable sets on one thread. Hundreds grow together, level by level, in short
// passes without branches, so that their cache misses overlap and their hashing fills vectors.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "backend/sample_range.hpp"
#include "backend/set_list.hpp"
#include "cpu/member_list.hpp"
#include "cpu/trial_lister.hpp"
#include "sampling/diffusion.hpp"

namespace flashover::cpu {

// What each node is to the operation under way. All threads read the same.
struct Roles {
  static constexpr std::uint8_t kSentinel = 1;
  static constexpr std::uint8_t kCandidate = 2;

  Buffer<std::uint8_t> marks;
  Buffer<std::uint32_t> candidate_index;  // Set for candidates only.
  bool has_sentinels = false;
};

// What is kept of the sets that hold no sentinel.
struct Harvest {
  Buffer<std::uint32_t> counts;  // By node.
  SetList shared;                // Of candidate indices, in no fixed order.
};

class ReverseWalker {
 public:
  ReverseWalker(const ReverseView& view, const Question& question, const Roles& roles)
      : view_(view), question_(question), roles_(roles) {}

  // Samples sets from the front of `range`, if any, and removes them from it. Returns how many hold
  // a sentinel, and adds the others to `harvest` if there is one. If it throws, both are as they
  // were, and the walker is good only for destruction.
  std::uint32_t walk_batch(const ReversePass& pass, SampleRange& range, Harvest* harvest);

 private:
  void plant_roots(const ReversePass& pass, std::uint64_t first, std::uint32_t width);
  void fill_block(std::span<const Member> members, bool are_roots);
  void follow_trials();
  void admit(std::span<const Member> arrivals);
  std::span<Member> count_members(std::span<std::uint32_t> counts);
  void keep_shared(std::span<const Member> candidates, std::uint32_t width, SetList& shared) const;

  ReverseView view_;
  const Question& question_;
  const Roles& roles_;
  std::uint32_t next_width_ = 8;

  // The batch under way.
  BatchSamples samples_;
  MemberList members_;
  MemberBlock block_;
  TrialList trials_;
  Buffer<Member> arrivals_;  // Nodes that trials named, members already or not.
};

}  // namespace flashover::cpu
