// Gives each name a 32-bit key while a file is read.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "support/buffer.hpp"

namespace flashover {

// A small plain number is its own key. Any other name has kSpelled plus its index in the table.
using NameKey = std::uint32_t;
inline constexpr NameKey kSpelled = NameKey{1} << 31;

// For one thread.
class NameTable {
 public:
  // Every name is spelled.
  NameTable() = default;
  // The largest direct number costs memory, so its limit follows the size of the file.
  explicit NameTable(std::size_t file_bytes);

  NameKey direct_limit() const { return direct_limit_; }
  std::size_t size() const { return places_.size(); }
  std::string_view spelling(std::size_t index) const { return record_name(places_[index]); }

  NameKey key_of(std::string_view name);

  // Sets `key` by the next flush(), until which `name` must stay valid. Look-ups in batches are
  // several times faster, as their cache misses overlap.
  void request(std::string_view name, NameKey& key);
  void flush();

  // From now on, numbers too are spelled.
  void spell_all() { direct_limit_ = 0; }

 private:
  struct Request {
    std::string_view name;
    std::uint64_t hash;
    NameKey* key;
  };

  // Precedes each name in `records_`.
  struct Record {
    NameKey key;
    std::uint32_t length;
  };

  Record record_at(std::uint64_t place) const;
  std::string_view record_name(std::uint64_t place) const;
  NameKey find_or_add(std::string_view name, std::uint64_t hash);
  NameKey add(std::string_view name);
  void make_room_for_batch();

  NameKey direct_limit_ = 0;
  Buffer<std::uint64_t> slots_;  // The top bits of a hash over a place in `records_`; 0 if free.
  Buffer<char> records_;
  std::uint64_t records_end_ = sizeof(Record);  // No record has place 0.
  Buffer<std::uint64_t> places_;
  std::array<Request, 64> batch_{};
  std::size_t batch_size_ = 0;
};

}  // namespace flashover
