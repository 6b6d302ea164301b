// Gives each name a 32-bit key while a file is read.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <mutex>
#include <span>
#include <string_view>
#include <vector>

#include "support/buffer.hpp"

namespace flashover {

// A small plain number is its own key. Any other name has kSpelled plus an index in the table.
using NameKey = std::uint32_t;
inline constexpr NameKey kSpelled = NameKey{1} << 31;

// Threads may share one: names are dealt by hash to shards, each with a lock of its own.
class NameTable {
 public:
  class Batch;

  // The largest direct number costs memory, so its limit follows the size of the file.
  explicit NameTable(std::size_t file_bytes);

  NameKey direct_limit() const { return direct_limit_; }
  NameKey key_of(std::string_view name);

  // The rest is for one thread, once the file is read.
  void spell_all() { direct_limit_ = 0; }
  std::size_t index_bound() const;  // 0 where no name is spelled.
  void for_each_spelled(const std::function<void(std::string_view, std::uint32_t)>& visit) const;

 private:
  static constexpr std::uint32_t kShards = 16;

  struct Request {
    std::string_view name;
    std::uint64_t hash;
    NameKey* key;
  };

  // An open-addressing hash table.
  class alignas(64) Shard {
   public:
    std::mutex mutex;

    std::size_t size() const { return size_; }
    void look_up(std::span<const Request> requests);
    template <class Visit>
    void for_each(const Visit& visit) const;

   private:
    // Precedes each name in `records_`.
    struct Record {
      NameKey key;
      std::uint32_t length;
    };

    Record record_at(std::uint64_t place) const;
    std::string_view name_at(std::uint64_t place) const;
    std::uint64_t& slot_at(std::uint64_t position) {
      return slots_[position & (slots_.size() - 1)];
    }
    NameKey find_or_add(const Request& request);
    void reserve(std::size_t names);

    Buffer<std::uint64_t> slots_;  // The top bits of a hash over a place in `records_`; 0 if free.
    Buffer<char> records_;
    std::uint64_t records_end_ = sizeof(Record);  // No record has place 0.
    std::uint32_t size_ = 0;
  };

  bool is_direct(std::string_view name, NameKey& key) const;

  NameKey direct_limit_;
  std::vector<Shard> shards_{kShards};
};

// One thread's look-ups, made many at a time so that their cache misses overlap.
class NameTable::Batch {
 public:
  explicit Batch(NameTable& table) : table_(table) {}

  // Sets `key` by the next flush(), until which `name` must stay valid.
  void request(std::string_view name, NameKey& key);
  void flush();

 private:
  NameTable& table_;
  std::array<std::vector<Request>, kShards> waiting_;
};

}  // namespace flashover
