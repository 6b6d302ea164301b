// Samples reverse-reachable sets on one thread. Up to 64 grow together, level by level, so that
// their cache misses overlap and one word per node tells which of them hold it.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "backend/sample_range.hpp"
#include "cpu/set_list.hpp"
#include "sampling/diffusion.hpp"

namespace flashover::cpu {

class alignas(64) ReverseWalker {
 public:
  // A node's role is its index among the candidates, or one of these.
  static constexpr std::uint32_t kBystander = 0xfffffffe;
  static constexpr std::uint32_t kSentinel = 0xffffffff;

  ReverseWalker(const ReverseView& view, const Question& question);

  void set_role(NodeId node, std::uint32_t role) { states_[node].role = role; }

  // Samples sets from the front of `range`, and removes them from it. Returns how many hold a
  // sentinel. With `shared`, counts the members of the others, and appends the candidates of those
  // that hold several.
  std::uint32_t walk_batch(const ReversePass& pass, SampleRange& range, SetList* shared);

  // Adds the counts so far of the nodes from `first` on to `totals`, and forgets them.
  void move_counts(NodeId first, std::span<std::uint32_t> totals);

 private:
  static constexpr std::uint32_t kWidestBatch = 64;

  struct NodeState {
    std::uint64_t holders;  // One bit per set of the batch.
    std::uint32_t count;
    std::uint32_t role;
  };
  struct Member {
    NodeId node;
    std::uint32_t set;
  };
  struct Trial {
    Member member;
    std::uint32_t offset;  // Of the member's own world.
    std::uint32_t turn;
  };

  void plant_roots(const ReversePass& pass, std::uint64_t first, std::uint32_t width);
  template <bool kRoots>
  void expand(std::size_t begin, std::size_t end);
  template <bool kRoots>
  std::size_t try_once(std::span<const Member> members);
  template <bool kRoots>
  std::size_t list_trials(std::span<const Member> members);
  void run_trials(std::size_t count);
  void admit(std::size_t count);
  void record(SetList& shared);

  ReverseView view_;
  Question question_;
  Buffer<NodeState> states_;
  std::uint32_t width_ = 1;

  // The batch under way.
  std::array<World, kWidestBatch> worlds_{};
  std::uint64_t stopped_ = 0;
  Buffer<Member> members_;
  std::size_t member_count_ = 0;
  Buffer<Trial> trials_;
  Buffer<Member> arrivals_;  // Nodes that trials named, members already or not.
};

}  // namespace flashover::cpu
