// A hash table of names, which any number of threads may search while one adds to it.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "io/name_table.hpp"
#include "io/packed_name.hpp"
#include "support/buffer.hpp"

namespace flashover {

// The n-th name added has the key kSpelled + n. Nothing in it ever moves: a full index gets a
// successor, and stays right about the names that it has.
class NameIndex {
 public:
  static constexpr NameKey kAbsent = 0;

  // With room for 2^bits names. Its successors head for `likely_bits` in long steps.
  NameIndex(int bits, int likely_bits);

  void prefetch(std::uint64_t hash) const { __builtin_prefetch(&slots_[hash >> shift_]); }

  // The key that a name with this hash most likely has, found without a look at the names.
  NameKey likely_key(std::uint64_t hash) const { return key_in(probe(hash, hash >> shift_).slot); }

  // For kAbsent, an address that is good for prefetching only.
  const PackedName* name_of(NameKey key) const { return names_.data() + (key & index_mask_); }

  // The rest is for one thread at a time.
  std::span<const PackedName> names() const { return {names_.data(), size_}; }
  bool is_full() const { return size_ == names_.size(); }
  NameKey find_or_add(const PackedName& name, std::uint64_t hash);  // Unless full.

  // A larger index of the same names and keys. It takes over the letters of long names, and so
  // must outlive the use of this one.
  std::shared_ptr<NameIndex> successor();

 private:
  // 0 if free; else a key, with bits of the name's hash in the bits that no key here uses.
  using Slot = std::uint32_t;

  struct Probe {
    std::size_t position;
    Slot slot;
  };

  // The first slot from `position` on that is free or has the bits of `hash`.
  Probe probe(std::uint64_t hash, std::size_t position) const {
    for (;; ++position) {
      position &= 2 * std::size_t{index_mask_} + 1;
      const Slot slot = slots_[position].load(std::memory_order_acquire);
      if (slot == 0 || (slot ^ mark_of(hash)) <= index_mask_) return {position, slot};
    }
  }

  Slot mark_of(std::uint64_t hash) const {
    return (static_cast<Slot>(hash) | kSpelled) & ~index_mask_;
  }
  NameKey key_in(Slot slot) const { return slot & (kSpelled | index_mask_); }
  NameKey add(const PackedName& name, std::uint64_t hash, std::size_t position);
  PackedName with_own_letters(const PackedName& name);

  int likely_bits_;
  int shift_;  // From a hash to a position.
  std::uint32_t index_mask_;
  Buffer<std::atomic<Slot>> slots_;  // Twice as many as names.
  Buffer<PackedName> names_;

  // Adding changes these, so they keep off the cache line that searching reads.
  alignas(64) std::uint32_t size_ = 0;
  std::vector<Buffer<char>> letters_;
  std::span<char> free_letters_;
};

}  // namespace flashover
