#include "io/packed_name.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace flashover {

PackedName PackedName::of(std::string_view name) {
  if (name.size() >= kBytes) return of_long(name);
  std::array<char, kBytes> padded{};
  return of_padded({padded.data(), name.copy(padded.data(), name.size())});
}

PackedName PackedName::of_long(std::string_view name) {
  return {XXH3_64bits(name.data(), name.size()), std::bit_cast<std::uintptr_t>(name.data()),
          name.size() | kLong};
}

}  // namespace flashover
