#include "io/name_table.hpp"

#include <algorithm>
#include <bit>

#include "graph/names.hpp"
#include "io/limits.hpp"
#include "io/name_index.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

constexpr int kFirstIndexBits = 5;
constexpr std::size_t kFileBytesPerName = 80;  // Few files have fewer.

}  // namespace

NameTable::NameTable(std::size_t file_bytes)
    : direct_limit_(static_cast<NameKey>(
          std::clamp<std::size_t>(file_bytes / 2, std::size_t{1} << 16, kMaxNodes))),
      index_(std::make_shared<NameIndex>(
          kFirstIndexBits, static_cast<int>(std::bit_width(file_bytes / kFileBytesPerName)))) {}

NameKey NameTable::key_of(std::string_view name) {
  if (NameKey key = 0; is_direct(name, key)) return key;
  const PackedName packed = PackedName::of(name);
  return find_or_add(packed, packed.hash());
}

std::span<const PackedName> NameTable::spelled() const { return index_->names(); }

bool NameTable::is_direct(std::string_view name, NameKey& key) const {
  if (name.empty() || !is_digit(name.front())) return false;
  key = plain_number(name).value_or(kSpelled);
  return key < direct_limit_;
}

NameKey NameTable::find_or_add(const PackedName& name, std::uint64_t hash) {
  if (index_->is_full()) index_ = index_->successor();
  return index_->find_or_add(name, hash);
}

}  // namespace flashover
