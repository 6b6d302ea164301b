#include "io/name_table.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <bit>
#include <cstring>

#include "flashover/error.hpp"
#include "graph/names.hpp"
#include "io/limits.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

// A hash gives the slot by its low bits, the shard by the next, and a check by those above.
constexpr int kShardShift = 36;
constexpr std::uint64_t kPlaceMask = (std::uint64_t{1} << 40) - 1;
constexpr std::size_t kBatchSize = 64;

std::uint64_t hash_of(std::string_view name) { return XXH3_64bits(name.data(), name.size()); }

}  // namespace

NameTable::Shard::Record NameTable::Shard::record_at(std::uint64_t place) const {
  Record record{};
  std::memcpy(&record, &records_[place], sizeof record);
  return record;
}

std::string_view NameTable::Shard::name_at(std::uint64_t place) const {
  return {records_.data() + place + sizeof(Record), record_at(place).length};
}

template <class Visit>
void NameTable::Shard::for_each(const Visit& visit) const {
  for (std::uint64_t place = sizeof(Record); place < records_end_;) {
    const Record record = record_at(place);
    visit(name_at(place), record.key, place);
    place += sizeof record + record.length;
  }
}

void NameTable::Shard::look_up(std::span<const Request> requests) {
  reserve(size_ + requests.size());
  for (const Request& request : requests) __builtin_prefetch(&slot_at(request.hash));
  for (const Request& request : requests) {
    std::uint64_t at = request.hash;
    while (slot_at(at) != 0 && (slot_at(at) ^ request.hash) > kPlaceMask) ++at;
    // The comparison may load a whole vector, and so reach into the next cache line.
    const std::uint64_t place = slot_at(at) & kPlaceMask;
    __builtin_prefetch(records_.data() + place);
    __builtin_prefetch(records_.data() + std::min<std::size_t>(place + 40, records_.size()));
  }
  for (const Request& request : requests) *request.key = find_or_add(request);
}

NameKey NameTable::Shard::find_or_add(const Request& request) {
  const auto& [name, hash, key] = request;
  std::uint64_t at = hash;
  for (std::uint64_t slot = 0; (slot = slot_at(at)) != 0; ++at) {
    if ((slot ^ hash) <= kPlaceMask && name_at(slot & kPlaceMask) == name) {
      return record_at(slot & kPlaceMask).key;
    }
  }
  if (size_ == kMaxNodes / kShards) {
    throw InputError("the graph has too many nodes: the limit is " + counted(kMaxNodes, "node"));
  }
  const auto shard = static_cast<std::uint32_t>(hash >> kShardShift) % kShards;
  const Record record{kSpelled + size_++ * kShards + shard,
                      static_cast<std::uint32_t>(name.size())};
  const std::uint64_t place = records_end_;
  records_end_ += sizeof record + name.size();
  if (records_.size() < records_end_) {
    Buffer<char> larger(2 * records_end_);  // resize() would copy byte by byte.
    std::copy(records_.begin(), records_.end(), larger.begin());
    records_.swap(larger);
  }
  std::memcpy(&records_[place], &record, sizeof record);
  name.copy(records_.data() + place + sizeof record, name.size());
  slot_at(at) = (hash & ~kPlaceMask) | place;
  return record.key;
}

void NameTable::Shard::reserve(std::size_t names) {
  if (3 * names < 2 * slots_.size()) return;
  const std::size_t count = std::bit_ceil(3 * names + kBatchSize);
  require_memory(count * sizeof(std::uint64_t), "the table of node names");
  slots_.assign(count, 0);
  for_each([&](std::string_view name, NameKey, std::uint64_t place) {
    const std::uint64_t hash = hash_of(name);
    std::uint64_t at = hash;
    while (slot_at(at) != 0) ++at;
    slot_at(at) = (hash & ~kPlaceMask) | place;
  });
}

NameTable::NameTable(std::size_t file_bytes)
    : direct_limit_(static_cast<NameKey>(
          std::clamp<std::size_t>(file_bytes / 2, std::size_t{1} << 16, kMaxNodes))) {}

bool NameTable::is_direct(std::string_view name, NameKey& key) const {
  if (name.empty() || !is_digit(name.front())) return false;
  key = plain_number(name).value_or(kSpelled);
  return key < direct_limit_;
}

NameKey NameTable::key_of(std::string_view name) {
  NameKey key = 0;
  if (is_direct(name, key)) return key;
  const Request request{name, hash_of(name), &key};
  Shard& shard = shards_[(request.hash >> kShardShift) % kShards];
  const std::lock_guard lock(shard.mutex);
  shard.look_up({&request, 1});
  return key;
}

std::size_t NameTable::index_bound() const {
  std::size_t largest = 0;
  for (const Shard& shard : shards_) largest = std::max(largest, shard.size());
  return largest * kShards;
}

void NameTable::for_each_spelled(
    const std::function<void(std::string_view, std::uint32_t)>& visit) const {
  for (const Shard& shard : shards_) {
    shard.for_each(
        [&](std::string_view name, NameKey key, std::uint64_t) { visit(name, key - kSpelled); });
  }
}

void NameTable::Batch::request(std::string_view name, NameKey& key) {
  if (table_.is_direct(name, key)) return;
  const std::uint64_t hash = hash_of(name);
  const std::size_t shard = (hash >> kShardShift) % kShards;
  std::vector<Request>& requests = waiting_[shard];
  requests.push_back({name, hash, &key});
  if (requests.size() % kBatchSize != 0) return;
  // Going on with a longer batch is cheaper than sleeping.
  const std::unique_lock lock(table_.shards_[shard].mutex, std::try_to_lock);
  if (!lock) return;
  table_.shards_[shard].look_up(requests);
  requests.clear();
}

void NameTable::Batch::flush() {
  for (std::size_t shard = 0; shard < kShards; ++shard) {
    if (waiting_[shard].empty()) continue;
    const std::lock_guard lock(table_.shards_[shard].mutex);
    table_.shards_[shard].look_up(waiting_[shard]);
    waiting_[shard].clear();
  }
}

}  // namespace flashover
