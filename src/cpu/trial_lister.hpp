// The arithmetic of reverse sets, on many members at once: their worlds, and their trials.
#pragma once

#include <array>
#include <cstdint>

#include "flashover/rules/reverse.hpp"
#include "sampling/random.hpp"
#include "support/buffer.hpp"

namespace flashover::cpu {

inline constexpr std::uint32_t kWidestBatch = 512;

// The samples of consecutive sets, a field an array.
struct BatchSamples {
  std::array<std::uint32_t, kWidestBatch> offsets{};
  std::array<std::uint32_t, kWidestBatch> salts{};
  std::array<std::uint64_t, kWidestBatch> spare_bits{};
  std::array<std::uint32_t, kWidestBatch> is_stopped{};  // 1 once the set holds a sentinel.
};

// Members about to be expanded. Entries past `size` are stale, but safe to compute with.
struct MemberBlock {
  static constexpr std::uint32_t kCapacity = 512;

  std::array<NodeId, kCapacity> nodes{};
  std::array<std::uint32_t, kCapacity> sets{};
  std::array<std::uint32_t, kCapacity> offsets{};  // Of their sets' worlds,
  std::array<std::uint32_t, kCapacity> salts{};    // and likewise.
  std::array<ReverseNode, kCapacity> rows{};
  std::array<Probability, kCapacity> masses{};  // Only if they are roots.
  std::uint32_t size = 0;
  bool are_roots = false;
};

struct TrialList {
  struct Arrays {
    std::uint32_t* members;
    std::uint32_t* positions;
    Probability* coins;
  };

  // A Buffer's padding takes a vector that starts at its end.
  Arrays make_room_for(std::size_t trials) {
    return {make_room(members, trials), make_room(positions, trials), make_room(coins, trials)};
  }

  Buffer<std::uint32_t> members;    // Places in the block.
  Buffer<std::uint32_t> positions;  // Of the arc in the member's row.
  Buffer<Probability> coins;        // For the alias slot, where there are any.
  std::size_t size = 0;
};

void draw_samples(const Stream& stream, std::uint64_t first, std::uint32_t count,
                  BatchSamples& samples);

void list_trials(const ReverseView& view, Model model, const MemberBlock& block, TrialList& trials);

}  // namespace flashover::cpu
