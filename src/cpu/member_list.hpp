// The members of a batch of reverse sets, in order of arrival and without repeats.
//
// Repeats are found in a hash table that fits the batch, and so stays in cache, where a mark per
// node of the graph would not.
#pragma once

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
  static constexpr std::size_t kComfortableSize = 1024;

  MemberList() : table_(kComfortableSize * kSlotsPerMember, 0) {}

  std::size_t size() const { return size_; }
  std::span<Member> members() { return {members_.data(), size_}; }

  void clear() {
    size_ = 0;
    start_table(kComfortableSize * kSlotsPerMember);
  }

  // Appends those of `arrivals` that are new.
  void admit(std::span<const Member> arrivals) {
    make_room(members_, size_ + arrivals.size());
    if ((size_ + arrivals.size()) * kSlotsPerMember > slots_) {
      const std::span<const Member> present = members();
      start_table(std::bit_ceil((size_ + arrivals.size()) * kSlotsPerMember * 2));
      size_ = 0;
      insert(present);
    }
    insert(arrivals);
  }

 private:
  static constexpr std::size_t kSlotsPerMember = 4;
  static constexpr std::uint64_t kEpochUnit = std::uint64_t{1} << 44;  // Above any member.
  static constexpr std::uint64_t kSpreader = 0x9e3779b97f4a7c15;

  // Entries carry their epoch, so a new one empties the table without touching it.
  void start_table(std::size_t slots) {
    slots_ = slots;
    epoch_ += kEpochUnit;
    if (epoch_ == 0 || table_.size() < slots) {
      table_.assign(slots, 0);
      epoch_ = kEpochUnit;
    }
  }

  void insert(std::span<const Member> arrivals) {
    std::uint64_t* const table = table_.data();
    Member* const added = members_.data() + size_;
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
    // In the loop above, these stores would hold up the next look-up.
    std::size_t count = 0;
    for (std::size_t i = 0; i < arrivals.size(); ++i) {
      added[count] = arrivals[i];
      count += is_new[i];
    }
    size_ += count;
  }

  Buffer<std::uint8_t> is_new_;
  Buffer<Member> members_;
  std::size_t size_ = 0;
  Buffer<std::uint64_t> table_;
  std::size_t slots_ = 0;
  std::uint64_t epoch_ = 0;
};

}  // namespace flashover::cpu
