#include "io/name_table.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <cstring>
#include <span>
#include <utility>

#include "flashover/error.hpp"
#include "graph/names.hpp"
#include "io/limits.hpp"
#include "io/strings.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kPlaceMask = (std::uint64_t{1} << 44) - 1;

std::uint64_t hash_of(std::string_view name) { return XXH3_64bits(name.data(), name.size()); }

}  // namespace

NameTable::NameTable(std::size_t file_bytes)
    : direct_limit_(static_cast<NameKey>(
          std::clamp<std::size_t>(file_bytes / 2, std::size_t{1} << 16, kMaxNodes))) {}

NameKey NameTable::key_of(std::string_view name) {
  NameKey key = 0;
  request(name, key);
  flush();
  return key;
}

void NameTable::request(std::string_view name, NameKey& key) {
  if (!name.empty() && is_digit(name.front())) {
    key = plain_number(name).value_or(kSpelled);
    if (key < direct_limit_) return;
  }
  if (batch_size_ == 0) make_room_for_batch();
  const std::uint64_t hash = hash_of(name);
  __builtin_prefetch(&slots_[hash & (slots_.size() - 1)]);
  batch_[batch_size_++] = {name, hash, &key};
  if (batch_size_ == batch_.size()) flush();
}

void NameTable::flush() {
  const std::span<const Request> requests(batch_.data(), std::exchange(batch_size_, 0));
  for (const Request& request : requests) {
    __builtin_prefetch(records_.data() + (slots_[request.hash & (slots_.size() - 1)] & kPlaceMask));
  }
  for (const Request& request : requests) *request.key = find_or_add(request.name, request.hash);
}

NameTable::Record NameTable::record_at(std::uint64_t place) const {
  Record record{};
  std::memcpy(&record, &records_[place], sizeof record);
  return record;
}

std::string_view NameTable::record_name(std::uint64_t place) const {
  return {records_.data() + place + sizeof(Record), record_at(place).length};
}

NameKey NameTable::find_or_add(std::string_view name, std::uint64_t hash) {
  for (std::uint64_t at = hash;; ++at) {
    std::uint64_t& slot = slots_[at & (slots_.size() - 1)];
    if (slot == 0) {
      slot = (hash & ~kPlaceMask) | records_end_;
      return add(name);
    }
    if ((slot ^ hash) <= kPlaceMask && record_name(slot & kPlaceMask) == name) {
      return record_at(slot & kPlaceMask).key;
    }
  }
}

NameKey NameTable::add(std::string_view name) {
  if (size() == kMaxNodes) {
    throw InputError("the graph has more than the limit of " + counted(kMaxNodes, "node"));
  }
  const Record record{kSpelled | static_cast<NameKey>(size()),
                      static_cast<std::uint32_t>(name.size())};
  places_.push_back(records_end_);
  records_end_ += sizeof record + name.size();
  char* const place = make_room(records_, records_end_) + places_.back();
  std::memcpy(place, &record, sizeof record);
  name.copy(place + sizeof record, name.size());
  return record.key;
}

void NameTable::make_room_for_batch() {
  constexpr std::size_t kFewestSlots = 1024;
  if (2 * (size() + batch_.size()) <= slots_.size()) return;
  const std::size_t count = std::max(kFewestSlots, 4 * slots_.size());
  require_memory(count * sizeof(std::uint64_t), "the table of node names");
  slots_.assign(count, 0);
  for (const std::uint64_t place : places_) {
    const std::uint64_t hash = hash_of(record_name(place));
    std::uint64_t at = hash;
    while (slots_[at & (count - 1)] != 0) ++at;
    slots_[at & (count - 1)] = (hash & ~kPlaceMask) | place;
  }
}

}  // namespace flashover
