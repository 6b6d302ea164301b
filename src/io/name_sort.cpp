#include "io/name_sort.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <limits>
#include <numeric>

#include "graph/names.hpp"
#include "support/parallel.hpp"

namespace flashover {
namespace {

using Entries = std::span<NameEntry>;

constexpr std::size_t kBuckets = 256;
constexpr std::size_t kFewEntries = 24;
constexpr std::size_t kEntriesPerTask = 8192;
constexpr std::size_t kDeepestOffset = 256;  // Bounds the recursion.

std::uint64_t rough_integer_order(std::string_view name) {
  // A value out of range leaves this one in place.
  std::int64_t value = name.starts_with('-') ? std::numeric_limits<std::int64_t>::min()
                                             : std::numeric_limits<std::int64_t>::max();
  std::from_chars(name.data(), name.data() + name.size(), value);
  return static_cast<std::uint64_t>(value) ^ std::uint64_t{1} << 63;
}

std::uint64_t rough_text_order(std::string_view name, std::size_t offset) {
  std::uint64_t order = 0;
  for (std::size_t i = offset; i < offset + sizeof order; ++i) {
    order = order << 8 | (i < name.size() ? static_cast<unsigned char>(name[i]) : 0U);
  }
  return order;
}

// Groups the entries in place by 8 bits of their rough order. Returns where each group starts.
std::array<std::uint32_t, kBuckets + 1> distribute(Entries entries, int shift) {
  const auto bucket_of = [=](const NameEntry& e) { return (e.rough_order >> shift) % kBuckets; };
  std::array<std::uint32_t, kBuckets + 1> starts{};
  for (const NameEntry& entry : entries) ++starts[bucket_of(entry) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  auto next = starts;
  for (std::size_t bucket = 0; bucket < kBuckets; ++bucket) {
    // Each swap settles one entry. Going on to the next place, rather than following the entry
    // that was displaced, keeps the swaps independent of each other.
    while (next[bucket] < starts[bucket + 1]) {
      for (std::size_t at = next[bucket]; at < starts[bucket + 1]; ++at) {
        std::swap(entries[at], entries[next[bucket_of(entries[at])]++]);
      }
    }
  }
  return starts;
}

struct RadixSort {
  bool integers;
  std::size_t offset;  // Of the bytes that give a text its rough order.

  void sort(Entries entries, int threads) const {
    parallel_blocks(threads, entries.size(), kEntriesPerTask, [&](int, auto begin, auto end) {
      for (NameEntry& entry : entries.subspan(begin, end - begin)) {
        entry.rough_order =
            integers ? rough_integer_order(entry.name()) : rough_text_order(entry.name(), offset);
      }
    });
    split(entries, threads);
  }

  void split(Entries entries, int threads) const {
    if (entries.size() <= kFewEntries) return compare(entries);
    std::uint64_t differing = 0;
    for (const NameEntry& entry : entries) differing |= entry.rough_order ^ entries[0].rough_order;
    if (differing == 0) {
      if (integers || offset >= kDeepestOffset) return compare(entries);
      return RadixSort{false, offset + sizeof differing}.sort(entries, threads);
    }
    const auto starts = distribute(entries, std::max(56 - std::countl_zero(differing), 0));
    const auto group = [&](std::size_t bucket) {
      return entries.subspan(starts[bucket], starts[bucket + 1] - starts[bucket]);
    };
    // A group that would keep the other threads waiting gets all of them.
    const std::size_t large = std::max(entries.size() / threads / 2, kEntriesPerTask);
    const std::size_t block = threads > 1 && entries.size() > kEntriesPerTask ? 1 : kBuckets;
    parallel_blocks(threads, kBuckets, block, [&](int, std::size_t first, std::size_t last) {
      for (std::size_t bucket = first; bucket < last; ++bucket) {
        if (group(bucket).size() > 1 && group(bucket).size() < large) split(group(bucket), 1);
      }
    });
    for (std::size_t bucket = 0; bucket < kBuckets && entries.size() >= large; ++bucket) {
      if (group(bucket).size() >= large) split(group(bucket), threads);
    }
  }

  void compare(Entries entries) const {
    std::sort(entries.begin(), entries.end(), [this](const NameEntry& a, const NameEntry& b) {
      if (a.rough_order != b.rough_order) return a.rough_order < b.rough_order;
      return integers ? integer_less(a.name(), b.name()) : a.name() < b.name();
    });
  }
};

}  // namespace

void sort_as_integers(std::span<NameEntry> entries, int threads) {
  RadixSort{true, 0}.sort(entries, threads);
}

void sort_as_text(std::span<NameEntry> entries, std::size_t shared, int threads) {
  RadixSort{false, shared}.sort(entries, threads);
}

}  // namespace flashover
