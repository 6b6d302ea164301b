// Gives each name a 32-bit key while a file is read.
#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <span>
#include <string_view>

namespace flashover {

class NameIndex;
class PackedName;

// A small plain number is its own key. Any other name has kSpelled plus an index in the table.
using NameKey = std::uint32_t;
inline constexpr NameKey kSpelled = NameKey{1} << 31;

// For one thread, or for several that each go through a NameBatch.
class NameTable {
 public:
  // The largest direct number costs memory, so its limit follows the size of the file.
  explicit NameTable(std::size_t file_bytes);

  NameKey direct_limit() const { return direct_limit_; }
  NameKey key_of(std::string_view name);

  // From now on, no number is its own key.
  void spell_all() { direct_limit_ = 0; }

  // By index, until the next name is added.
  std::span<const PackedName> spelled() const;

 private:
  friend class NameBatch;

  bool is_direct(std::string_view name, NameKey& key) const;
  NameKey find_or_add(const PackedName& name, std::uint64_t hash);

  NameKey direct_limit_;
  std::shared_ptr<NameIndex> index_;
  std::unique_ptr<std::mutex> adding_ = std::make_unique<std::mutex>();  // Guards `index_`.
};

}  // namespace flashover
