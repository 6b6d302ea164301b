#include "io/name_order.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <mutex>
#include <string>
#include <utility>

#include "io/name_sort.hpp"
#include "io/packed_name.hpp"
#include "support/parallel.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

constexpr std::size_t kBlock = std::size_t{1} << 16;
constexpr std::size_t kNameBlock = std::size_t{1} << 13;

// Calls `task(worker, edges)` for blocks of each list.
template <class Task>
void for_each_block(KeyedEdges lists, int threads, const Task& task) {
  for (const std::span<Edge> edges : lists) {
    parallel_blocks(threads, edges.size(), kBlock, [&](int worker, ArcId begin, ArcId end) {
      task(worker, edges.subspan(begin, end - begin));
    });
  }
}

// One more than the largest key that is a plain number.
std::size_t direct_bound(KeyedEdges lists, int threads) {
  // As a signed number a spelled key is negative, and so never the largest.
  std::vector<std::int32_t> largest(threads, -1);
  for_each_block(lists, threads, [&](int worker, std::span<const Edge> edges) {
    std::int32_t most = largest[worker];
    for (const auto [source, target] : edges) {
      most = std::max({most, static_cast<std::int32_t>(source), static_cast<std::int32_t>(target)});
    }
    largest[worker] = most;
  });
  return *std::max_element(largest.begin(), largest.end()) + 1;
}

// The keys that are plain numbers, ascending and without repeats.
Buffer<std::uint32_t> direct_numbers(KeyedEdges lists, int threads) {
  const std::size_t bound = direct_bound(lists, threads);
  if (bound == 0) return {};
  std::vector<std::atomic<std::uint64_t>> seen(bound / 64 + 1);
  for_each_block(lists, threads, [bits = seen.data()](int, std::span<const Edge> edges) {
    const auto mark = [bits](NameKey key) {
      const std::uint64_t bit = std::uint64_t{1} << key % 64;
      // Writing only once keeps threads from taking cache lines from each other.
      if (key < kSpelled && (bits[key / 64].load(std::memory_order_relaxed) & bit) == 0) {
        bits[key / 64].fetch_or(bit, std::memory_order_relaxed);
      }
    };
    for (const auto [source, target] : edges) {
      mark(source);
      mark(target);
    }
  });
  std::size_t count = 0;
  for (const std::uint64_t word : seen) count += std::popcount(word);
  Buffer<std::uint32_t> numbers;
  numbers.reserve(count);
  for (std::uint32_t i = 0; i < seen.size(); ++i) {
    for (std::uint64_t word = seen[i]; word != 0; word &= word - 1) {
      numbers.push_back(64 * i + std::countr_zero(word));
    }
  }
  return numbers;
}

void replace_keys(KeyedEdges lists, std::span<const NodeId> direct, std::span<const NodeId> spelled,
                  int threads) {
  for_each_block(lists, threads, [=](int, std::span<Edge> edges) {
    const auto node_of = [=](NameKey key) {
      return key < kSpelled ? direct[key] : spelled[key - kSpelled];
    };
    for (Edge& edge : edges) edge = {node_of(edge.source), node_of(edge.target)};
  });
}

// What some names have in common.
struct Likeness {
  std::string_view prefix;
  bool integers = true;  // But for an ending .0.
  bool zero_fraction = false;

  void add(std::string_view name) {
    share_prefix(name);
    integers = integers && is_integer(without_zero_fraction(name));
    zero_fraction = zero_fraction || name.ends_with(".0");
  }

  void add(const Likeness& others) {
    share_prefix(others.prefix);
    integers = integers && others.integers;
    zero_fraction = zero_fraction || others.zero_fraction;
  }

  void share_prefix(std::string_view name) {
    prefix = {prefix.begin(), std::ranges::mismatch(prefix, name).in1};
  }
};

struct SortedNames {
  Buffer<NameEntry> entries;
  bool shortened = false;  // Names lost the ending .0, so neighbours may be equal.
};

SortedNames sort_names(std::span<const PackedName> names, int threads) {
  SortedNames sorted{Buffer<NameEntry>(names.size())};
  Likeness all{names[0].view()};
  std::mutex mutex;
  parallel_blocks(threads, names.size(), kNameBlock, [&](int, std::size_t begin, std::size_t end) {
    Likeness part{names[0].view()};
    for (auto index = static_cast<std::uint32_t>(begin); index < end; ++index) {
      const std::string_view name = names[index].view();
      part.add(name);
      sorted.entries[index] = {0, name.data(), static_cast<std::uint32_t>(name.size()), index};
    }
    const std::lock_guard lock(mutex);
    all.add(part);
  });
  sorted.shortened = all.integers && all.zero_fraction;
  if (sorted.shortened) {
    for (NameEntry& entry : sorted.entries) entry.length -= entry.name().ends_with(".0") ? 2 : 0;
  }
  if (all.integers) {
    sort_as_integers(sorted.entries, threads);
  } else {
    sort_as_text(sorted.entries, all.prefix.size(), threads);
  }
  return sorted;
}

// Fills `node_of` with the NodeId for each index in `table`.
ResolvedNames order_spellings(const NameTable& table, Buffer<NodeId>& node_of, int threads) {
  SortedNames sorted = sort_names(table.spelled(), threads);
  Buffer<NameEntry>& entries = sorted.entries;
  node_of.resize(entries.size());
  Buffer<std::uint64_t> ends;
  ends.reserve(entries.size());
  for (const NameEntry& entry : entries) {
    if (ends.empty() || !sorted.shortened || entry.name() != entries[ends.size() - 1].name()) {
      entries[ends.size()] = entry;
      ends.push_back((ends.empty() ? 0 : ends.back()) + entry.length);
    } else {
      node_of[entry.index] = static_cast<NodeId>(ends.size() - 1);
    }
  }
  Buffer<char> letters(ends.back());
  parallel_blocks(threads, ends.size(), kNameBlock, [&](int, std::size_t begin, std::size_t end) {
    constexpr std::size_t kAhead = 16;
    for (std::size_t node = begin; node < end; ++node) {
      const NameEntry& coming = entries[std::min(node + kAhead, end - 1)];
      __builtin_prefetch(coming.letters);
      __builtin_prefetch(&node_of[coming.index]);
      node_of[entries[node].index] = static_cast<NodeId>(node);
      const std::string_view name = entries[node].name();
      name.copy(letters.data() + ends[node] - name.size(), name.size());
    }
  });
  return {NodeNames({{}, SharedArray(std::move(ends)), SharedArray(std::move(letters))}),
          sorted.shortened};
}

}  // namespace

ResolvedNames resolve_names(NameTable table, KeyedEdges lists, int threads) {
  Buffer<std::uint32_t> numbers = direct_numbers(lists, threads);
  Buffer<NodeId> direct(numbers.empty() ? 0 : numbers.back() + 1);
  if (table.spelled().empty()) {
    if (numbers.size() < direct.size()) {
      for (NodeId node = 0; node < numbers.size(); ++node) direct[numbers[node]] = node;
      replace_keys(lists, direct, {}, threads);
    }
    return {NodeNames({SharedArray(std::move(numbers)), {}, {}})};
  }
  table.spell_all();
  for (const std::uint32_t number : numbers) direct[number] = table.key_of(std::to_string(number));
  Buffer<NodeId> spelled;
  ResolvedNames resolved = order_spellings(table, spelled, threads);
  for (const std::uint32_t number : numbers) direct[number] = spelled[direct[number] - kSpelled];
  replace_keys(lists, direct, spelled, threads);
  return resolved;
}

}  // namespace flashover
