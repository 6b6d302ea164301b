// Sorts names into the order of NodeIds, by radix on eight bytes at a time.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace flashover {

// A name on its way into order.
struct NameEntry {
  std::uint64_t rough_order;  // The sort's own: settles most comparisons without the letters.
  const char* letters;
  std::uint32_t length;
  std::uint32_t index;

  std::string_view name() const { return {letters, length}; }
};

void sort_as_integers(std::span<NameEntry> entries, int threads);

// All names are known to agree in their first `shared` bytes.
void sort_as_text(std::span<NameEntry> entries, std::size_t shared, int threads);

}  // namespace flashover
