#include "io/name_index.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "flashover/error.hpp"
#include "io/limits.hpp"
#include "text/strings.hpp"

namespace flashover {

NameIndex::NameIndex(int bits, int likely_bits)
    : likely_bits_(likely_bits),
      shift_(63 - bits),
      index_mask_((std::uint32_t{1} << bits) - 1),
      slots_(std::size_t{2} << bits),
      names_(std::size_t{1} << bits) {}

NameKey NameIndex::find_or_add(const PackedName& name, std::uint64_t hash) {
  Probe found = probe(hash, hash >> shift_);
  for (; found.slot != 0; found = probe(hash, found.position + 1)) {
    if (*name_of(found.slot) == name) return key_in(found.slot);
  }
  if (size_ == kMaxNodes) {
    throw InputError("the graph has too many nodes: the limit is " + counted(kMaxNodes, "node"));
  }
  return add(name.is_long() ? with_own_letters(name) : name, hash, found.position);
}

NameKey NameIndex::add(const PackedName& name, std::uint64_t hash, std::size_t position) {
  names_[size_] = name;
  slots_[position].store(mark_of(hash) | size_, std::memory_order_release);
  return kSpelled + size_++;
}

PackedName NameIndex::with_own_letters(const PackedName& name) {
  constexpr std::size_t kLargestBlock = std::size_t{16} << 20;
  const std::string_view letters = name.view();
  if (free_letters_.size() < letters.size()) {
    const std::size_t block = letters_.empty() ? 0 : 4 * letters_.back().size();
    free_letters_ = letters_.emplace_back(std::min(block, kLargestBlock) + letters.size());
  }
  char* const copy = free_letters_.data();
  free_letters_ = free_letters_.subspan(letters.copy(copy, letters.size()));
  return name.moved_to(copy);
}

std::shared_ptr<NameIndex> NameIndex::successor() {
  // Growing is done seldom, because the other threads soon wait for it.
  const int old_bits = std::countr_one(index_mask_);
  const int step = old_bits < likely_bits_ ? (likely_bits_ - old_bits - 1) % 3 + 1 : 2;
  const int bits = std::min(old_bits + step, std::countr_zero(kSpelled));
  require_memory((2 * sizeof(Slot) << bits) + 2 * names().size_bytes(), "the table of node names");
  const auto next = std::make_shared<NameIndex>(bits, likely_bits_);
  constexpr std::size_t kAhead = 16;
  for (std::size_t i = 0; i < size_; ++i) {
    if (i + kAhead < size_) next->prefetch(names_[i + kAhead].hash());
    const std::uint64_t hash = names_[i].hash();
    Probe found = next->probe(hash, hash >> next->shift_);
    while (found.slot != 0) found = next->probe(hash, found.position + 1);
    next->add(names_[i], hash, found.position);
  }
  next->letters_ = std::move(letters_);
  next->free_letters_ = std::exchange(free_letters_, {});
  return next;
}

}  // namespace flashover
