// The members of a batch of reverse sets, in order of arrival and without repeats.
//
// Repeats are found by a bit for each node and set, as long as those stay in the cache. Otherwise a
// hash table fits the batch.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>

#include "flashover/types.hpp"
#include "support/buffer.hpp"

namespace flashover::cpu {

// One word, so that it moves and compares at once.
class Member {
 public:
  Member() = default;
  Member(NodeId node, std::uint32_t set) : bits_(std::uint64_t{set} << 32 | node) {}

  NodeId node() const { return static_cast<NodeId>(bits_); }
  std::uint32_t set() const { return static_cast<std::uint32_t>(bits_ >> 32); }
  std::uint64_t bits() const { return bits_; }

 private:
  std::uint64_t bits_;
};

class MemberList {
 public:
  // Up to this many members, the table keeps its smallest size.
  static constexpr std::size_t kComfortableSize = 2048;

  MemberList() : table_(kComfortableSize * kSlotsPerMember, 0) {}

  std::size_t size() const { return size_; }
  std::span<Member> members() { return {members_.data(), size_}; }

  void start(NodeId nodes, std::uint32_t sets) {
    size_ = 0;
    const std::size_t words = std::size_t{nodes} * sets / kWordBits + 1;
    bits_per_node_ = sets == 1 || words <= kMostWords ? sets : 0;
    if (bits_per_node_ == 0) return start_table(kComfortableSize * kSlotsPerMember);
    if (bits_.size() < words) bits_.assign(std::bit_ceil(words), 0);
  }

  // Appends those of `arrivals` that are new.
  void admit(std::span<const Member> arrivals) {
    Member* const added = make_room(members_, size_ + arrivals.size()) + size_;
    if (bits_per_node_ > 0) return admit_by_bits(arrivals, added);
    if ((size_ + arrivals.size()) * kSlotsPerMember > slots_) grow_table(size_ + arrivals.size());
    mark_table(arrivals);
    // In the loop that marks, these stores would hold up the next look-up.
    const std::uint8_t* const is_new = is_new_.data();
    std::size_t count = 0;
    for (std::size_t i = 0; i < arrivals.size(); ++i) {
      added[count] = arrivals[i];
      count += is_new[i];
    }
    size_ += count;
  }

  // Comes before the next start(), and before any change to members().
  void finish() {
    const std::uint32_t bits_per_node = bits_per_node_;
    if (bits_per_node == 0) return;
    for (const Member member : members()) bits_[place_of(member, bits_per_node) / kWordBits] = 0;
  }

 private:
  static constexpr std::uint32_t kWordBits = 32;
  static constexpr std::size_t kMostWords = 1 << 17;
  static constexpr std::size_t kSlotsPerMember = 4;
  static constexpr std::uint64_t kEpochUnit = std::uint64_t{1} << 44;  // Above any member.
  static constexpr std::uint64_t kSpreader = 0x9e3779b97f4a7c15;

  // Neighbouring sets have neighbouring roots, and so meet the same nodes.
  static std::uint32_t place_of(Member member, std::uint32_t bits_per_node) {
    return member.node() * bits_per_node + member.set();
  }

  void admit_by_bits(std::span<const Member> arrivals, Member* added) {
    std::uint32_t* const bits = bits_.data();
    const std::uint32_t bits_per_node = bits_per_node_;
    for (const Member arrival : arrivals) {
      const std::uint32_t place = place_of(arrival, bits_per_node);
      std::uint32_t& word = bits[place / kWordBits];
      const std::uint32_t before = word;
      const std::uint32_t after = before | 1U << place % kWordBits;
      word = after;
      *added = arrival;
      added += after != before ? 1 : 0;
    }
    size_ = added - members_.data();
  }

  void grow_table(std::size_t members_to_hold) {
    start_table(std::bit_ceil(members_to_hold * kSlotsPerMember * 2));
    mark_table(members());
  }

  // Entries carry their epoch, so a new one empties the table without touching it.
  void start_table(std::size_t slots) {
    slots_ = slots;
    epoch_ += kEpochUnit;
    if (epoch_ == 0 || table_.size() < slots) {
      table_.assign(slots, 0);
      epoch_ = kEpochUnit;
    }
  }

  void mark_table(std::span<const Member> arrivals) {
    std::uint64_t* const table = table_.data();
    std::uint8_t* const is_new = make_room(is_new_, arrivals.size());
    const std::uint64_t epoch = epoch_;
    const std::uint64_t last_slot = slots_ - 1;
    for (std::size_t i = 0; i < arrivals.size(); ++i) {
      const std::uint64_t entry = epoch | arrivals[i].bits();
      std::uint64_t slot = (arrivals[i].bits() * kSpreader >> 32) & last_slot;
      // One test for "of this epoch, and another member": empty and equal are both common.
      while ((table[slot] ^ entry) - 1 < kEpochUnit - 1) [[unlikely]] slot = (slot + 1) & last_slot;
      is_new[i] = table[slot] != entry ? 1 : 0;
      table[slot] = entry;
    }
  }

  Buffer<std::uint8_t> is_new_;
  Buffer<Member> members_;
  std::size_t size_ = 0;

  Buffer<std::uint32_t> bits_;       // All 0 between batches.
  std::uint32_t bits_per_node_ = 0;  // 0 where the table serves.

  Buffer<std::uint64_t> table_;
  std::size_t slots_ = 0;
  std::uint64_t epoch_ = 0;
};

}  // namespace flashover::cpu
