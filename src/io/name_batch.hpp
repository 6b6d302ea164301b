// One thread's look-ups in a shared NameTable, made many at a time so that their cache misses
// overlap. Only names that are new take a lock.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "io/name_index.hpp"
#include "text/strings.hpp"

namespace flashover {

class NameBatch {
 public:
  explicit NameBatch(NameTable& table);

  // Sets `key` by the next flush(), until which `name` must stay valid.
  void request(std::string_view name, NameKey& key) { request(name, PackedName::of(name), key); }

  // The same, for a caller that has packed the name.
  void request(std::string_view name, const PackedName& packed, NameKey& key) {
    if (name.size() <= direct_digits_ && is_digit(name.front()) && table_.is_direct(name, key)) {
      return;
    }
    waiting_[count_++] = {packed, packed.hash(), &key};
    if (count_ == kSize) settle_most();
  }

  void flush();

 private:
  static constexpr std::size_t kSize = 128;

  struct Request {
    PackedName name;
    std::uint64_t hash;
    NameKey* key;
  };

  void settle_most();
  void find_waiting();
  void add_unknown();  // Under the table's lock.

  NameTable& table_;
  std::size_t direct_digits_;               // Of the longest number that is its own key.
  std::shared_ptr<const NameIndex> index_;  // The table's, or an earlier one.
  std::array<Request, kSize> waiting_{};
  std::size_t count_ = 0;
  std::vector<Request> unknown_;
};

}  // namespace flashover
