#include "io/name_batch.hpp"

#include <mutex>
#include <span>
#include <string>
#include <utility>

namespace flashover {
namespace {

// Both ends, which may lie in two cache lines.
void prefetch(const void* start, std::size_t bytes) {
  __builtin_prefetch(start);
  __builtin_prefetch(static_cast<const char*>(start) + bytes - 1);
}

}  // namespace

NameBatch::NameBatch(NameTable& table)
    : table_(table), direct_digits_(std::to_string(table.direct_limit()).size()) {
  const std::lock_guard lock(*table_.adding_);
  index_ = table_.index_;
}

void NameBatch::flush() {
  find_waiting();
  if (unknown_.empty()) return;
  const std::lock_guard lock(*table_.adding_);
  add_unknown();
}

void NameBatch::settle_most() {
  find_waiting();
  if (unknown_.empty()) return;
  // Reading on is cheaper than sleeping.
  if (const std::unique_lock lock(*table_.adding_, std::try_to_lock); lock) add_unknown();
}

void NameBatch::find_waiting() {
  const NameIndex& index = *index_;
  const std::span<const Request> requests(waiting_.data(), std::exchange(count_, 0));
  for (const Request& request : requests) index.prefetch(request.hash);
  bool any_long = false;
  for (const auto& [name, hash, key] : requests) {
    *key = index.likely_key(hash);
    prefetch(index.name_of(*key), sizeof name);
    any_long |= name.is_long();
  }
  if (any_long) {
    for (const Request& request : requests) {
      if (*request.key == NameIndex::kAbsent) continue;
      const std::string_view letters = index.name_of(*request.key)->view();
      prefetch(letters.data(), letters.size());
    }
  }
  for (const Request& request : requests) {
    if (*request.key == NameIndex::kAbsent || *index.name_of(*request.key) != request.name) {
      unknown_.push_back(request);
    }
  }
}

void NameBatch::add_unknown() {
  for (const auto& [name, hash, key] : unknown_) *key = table_.find_or_add(name, hash);
  unknown_.clear();
  if (index_ != table_.index_) index_ = table_.index_;
}

}  // namespace flashover
