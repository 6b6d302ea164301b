#include "io/name_order.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <charconv>
#include <limits>
#include <numeric>
#include <string>

#include "support/parallel.hpp"

namespace flashover {
namespace {

template <class Task>
void for_each_run(std::span<const KeyedEdges> runs, int threads, const Task& task) {
  parallel_blocks(threads, runs.size(), 1, [&](int, std::uint64_t i, std::uint64_t) { task(i); });
}

// The keys that are plain numbers, ascending and without repeats.
Buffer<std::uint32_t> direct_numbers(std::span<const KeyedEdges> runs, int threads) {
  // As a signed number a spelled key is negative, and so never the largest.
  std::vector<std::int32_t> largest(runs.size() + 1, -1);
  for_each_run(runs, threads, [&](std::size_t i) {
    std::int32_t most = -1;
    for (const auto [source, target] : runs[i].edges) {
      most = std::max({most, static_cast<std::int32_t>(source), static_cast<std::int32_t>(target)});
    }
    largest[i] = most;
  });
  Buffer<std::uint8_t> seen(*std::max_element(largest.begin(), largest.end()) + 1, 0);
  for_each_run(runs, threads, [&, marks = seen.data()](std::size_t i) {
    const auto mark = [marks](NameKey key) {
      if (key >= kSpelled) return;
      // Writing only once keeps threads from taking cache lines from each other.
      const std::atomic_ref flag(marks[key]);
      if (flag.load(std::memory_order_relaxed) == 0) flag.store(1, std::memory_order_relaxed);
    };
    if (largest[i] < 0) return;
    for (const auto [source, target] : runs[i].edges) {
      mark(source);
      mark(target);
    }
  });
  Buffer<std::uint32_t> numbers(std::count(seen.begin(), seen.end(), 1) + 1);
  std::size_t count = 0;
  for (std::uint32_t number = 0; number < seen.size(); ++number) {
    numbers[count] = number;
    count += seen[number];
  }
  numbers.pop_back();
  return numbers;
}

// From keys to NodeIds.
struct KeyMaps {
  Buffer<NodeId> direct;
  std::vector<Buffer<NodeId>> spelled;  // One for each table.

  void apply(std::span<const KeyedEdges> runs, int threads) const {
    for_each_run(runs, threads, [&](std::size_t i) {
      const auto node_of = [&, &own = spelled[runs[i].table]](NameKey key) {
        return key < kSpelled ? direct[key] : own[key - kSpelled];
      };
      for (Edge& edge : runs[i].edges) edge = {node_of(edge.source), node_of(edge.target)};
    });
  }
};

// Gathers every name in the first table, and leaves in `maps` the key that it has there.
void merge_tables(std::vector<NameTable>& tables, std::span<const std::uint32_t> numbers,
                  KeyMaps& maps) {
  NameTable& all = tables.front();
  all.spell_all();
  maps.spelled[0].resize(all.size());
  std::iota(maps.spelled[0].begin(), maps.spelled[0].end(), kSpelled);
  for (std::size_t table = 1; table < tables.size(); ++table) {
    Buffer<NodeId>& keys = maps.spelled[table];
    keys.resize(tables[table].size());
    for (std::size_t i = 0; i < keys.size(); ++i) all.request(tables[table].spelling(i), keys[i]);
    all.flush();
    tables[table] = {};
  }
  for (const std::uint32_t number : numbers) {
    maps.direct[number] = all.key_of(std::to_string(number));
  }
}

struct SortItem {
  std::uint64_t rough_order;  // Settles most comparisons without a look at the name.
  std::uint32_t index;
};

std::uint64_t rough_integer_order(std::string_view name) {
  // A value out of range leaves this one in place.
  std::int64_t value = name.starts_with('-') ? std::numeric_limits<std::int64_t>::min()
                                             : std::numeric_limits<std::int64_t>::max();
  std::from_chars(name.data(), name.data() + name.size(), value);
  return static_cast<std::uint64_t>(value) ^ std::uint64_t{1} << 63;
}

std::uint64_t rough_text_order(std::string_view name) {
  std::uint64_t order = 0;
  for (std::size_t i = 0; i < sizeof order; ++i) {
    order = order << 8 | (i < name.size() ? static_cast<unsigned char>(name[i]) : 0U);
  }
  return order;
}

std::size_t common_prefix_length(std::span<const std::string_view> names) {
  std::string_view prefix = names.front();
  for (const std::string_view name : names) {
    while (!name.starts_with(prefix)) prefix.remove_suffix(1);
  }
  return prefix.size();
}

template <class Less>
void parallel_sort(Buffer<SortItem>& items, int threads, const Less& less) {
  constexpr std::size_t kSmallestPart = 8192;
  const std::size_t parts =
      std::bit_floor(std::clamp<std::size_t>(items.size() / kSmallestPart, 1, threads));
  const auto cut = [&](std::size_t part) { return items.begin() + items.size() * part / parts; };
  parallel_blocks(threads, parts, 1, [&](int, std::size_t first, std::size_t last) {
    std::sort(cut(first), cut(last), less);
  });
  for (std::size_t width = 2; width <= parts; width *= 2) {
    parallel_blocks(threads, parts, width, [&](int, std::size_t first, std::size_t last) {
      std::inplace_merge(cut(first), cut(first + width / 2), cut(last), less);
    });
  }
}

Buffer<SortItem> sort_names(std::span<const std::string_view> names, bool integers, int threads) {
  const std::size_t shared = integers ? 0 : common_prefix_length(names);
  Buffer<SortItem> items(names.size());
  for (std::uint32_t i = 0; i < names.size(); ++i) {
    items[i] = {
        integers ? rough_integer_order(names[i]) : rough_text_order(names[i].substr(shared)), i};
  }
  parallel_sort(items, threads, [&](const SortItem& a, const SortItem& b) {
    if (a.rough_order != b.rough_order) return a.rough_order < b.rough_order;
    return integers ? integer_less(names[a.index], names[b.index])
                    : names[a.index] < names[b.index];
  });
  return items;
}

// Fills `node_of` with the NodeId of each name in `table`.
ResolvedNames order_spellings(const NameTable& table, Buffer<NodeId>& node_of, int threads) {
  Buffer<std::string_view> names(table.size());
  std::size_t bytes = 0;
  for (std::size_t i = 0; i < names.size(); ++i) bytes += (names[i] = table.spelling(i)).size();
  const bool integers = std::all_of(names.begin(), names.end(), [](std::string_view name) {
    return is_integer(without_zero_fraction(name));
  });
  const bool shortened = integers && !std::all_of(names.begin(), names.end(), is_integer);
  if (shortened) std::transform(names.begin(), names.end(), names.begin(), without_zero_fraction);

  Buffer<std::uint64_t> ends;
  Buffer<char> letters(bytes);
  ends.reserve(names.size());
  node_of.resize(names.size());
  std::string_view previous;
  std::uint64_t end = 0;
  for (const SortItem& item : sort_names(names, integers, threads)) {
    const std::string_view name = names[item.index];
    if (!shortened || name != previous) {
      ends.push_back(end += name.copy(letters.data() + end, name.size()));
    }
    node_of[item.index] = static_cast<NodeId>(ends.size() - 1);
    previous = name;
  }
  letters.resize(end);
  return {NodeNames({{}, SharedArray(std::move(ends)), SharedArray(std::move(letters))}),
          shortened};
}

}  // namespace

ResolvedNames resolve_names(std::vector<NameTable> tables, std::span<const KeyedEdges> runs,
                            int threads) {
  Buffer<std::uint32_t> numbers = direct_numbers(runs, threads);
  KeyMaps maps{Buffer<NodeId>(numbers.empty() ? 0 : numbers.back() + 1),
               std::vector<Buffer<NodeId>>(tables.size())};
  if (std::all_of(tables.begin(), tables.end(), [](const auto& t) { return t.size() == 0; })) {
    if (numbers.size() < maps.direct.size()) {
      for (NodeId node = 0; node < numbers.size(); ++node) maps.direct[numbers[node]] = node;
      maps.apply(runs, threads);
    }
    return {NodeNames({SharedArray(std::move(numbers)), {}, {}})};
  }
  merge_tables(tables, numbers, maps);
  Buffer<NodeId> node_of;
  ResolvedNames resolved = order_spellings(tables.front(), node_of, threads);
  for (const std::uint32_t number : numbers) {
    maps.direct[number] = node_of[maps.direct[number] - kSpelled];
  }
  for (Buffer<NodeId>& keys : maps.spelled) {
    for (NodeId& key : keys) key = node_of[key - kSpelled];
  }
  maps.apply(runs, threads);
  return resolved;
}

}  // namespace flashover
