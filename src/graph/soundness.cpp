#include "graph/soundness.hpp"

#include <algorithm>
#include <atomic>
#include <functional>
#include <numeric>

#include "graph/counting_sort.hpp"
#include "graph/integer_names.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

// Whether `test(begin, end)` holds for each block of [0, count).
template <class Test>
bool holds_throughout(std::uint64_t count, int threads, const Test& test) {
  std::atomic<bool> holds = true;
  parallel_blocks(threads, count, kRowBlock, [&](int, std::uint64_t begin, std::uint64_t end) {
    if (!test(begin, end)) holds = false;
  });
  return holds;
}

bool is_ascii(std::string_view text) {
  return (std::accumulate(text.begin(), text.end(), char{0}, std::bit_or<char>()) & 0x80) == 0;
}

bool are_sound_spellings(const NodeNames::Arrays& names, std::size_t begin, std::size_t end) {
  const std::string_view letters(names.letters.data(), names.letters.size());
  const std::uint64_t first = begin == 0 ? 0 : names.ends[begin - 1];
  std::uint64_t start = first;
  for (const std::uint64_t stop : names.ends.subspan(begin, end - begin)) {
    // A name that starts inside a character would pass as part of the whole run.
    if (stop <= start || stop > letters.size() || (letters[start] & 0xC0) == 0x80) return false;
    start = stop;
  }
  const std::string_view run = letters.substr(first, start - first);
  return is_ascii(run) || is_utf8(run);
}

// Whether each of the names [begin, end) comes before the next.
bool spellings_ascend(const NodeNames::Arrays& names, bool integers, std::size_t begin,
                      std::size_t end) {
  const char* const letters = names.letters.data();
  std::string_view name(letters + (begin == 0 ? 0 : names.ends[begin - 1]),
                        letters + names.ends[begin]);
  for (const std::uint64_t stop : names.ends.subspan(begin + 1, end - begin)) {
    const std::string_view next(name.data() + name.size(), letters + stop);
    if (!(integers ? integer_less(name, next) : name < next)) return false;
    name = next;
  }
  return true;
}

bool spans_rows(std::span<const ArcId> offsets, NodeId nodes) {
  return offsets.size() == nodes + ArcId{1} && offsets.front() == 0;
}

// Whether rows [begin, end) ascend and stay in range. A loop for each row would cost a wrong branch
// each, so all arcs are scanned as one run, whose only descents must be where a row starts.
bool are_sound_rows(const Adjacency& rows, NodeId begin, NodeId end) {
  const auto nodes = static_cast<NodeId>(rows.offsets.size() - 1);
  const ArcId first = rows.offsets[begin];
  const ArcId last = rows.offsets[end];
  if (first == last) return true;
  const NodeId* const neighbours = rows.neighbours.data();
  const Probability* const weights = rows.weights.data();
  unsigned faults = neighbours[first] >= nodes || weights[first] > kCertain ? 1 : 0;
  std::uint32_t descents = 0;
  for (ArcId arc = first + 1; arc < last; ++arc) {
    faults |= static_cast<unsigned>(neighbours[arc] >= nodes) |
              static_cast<unsigned>(weights[arc] > kCertain);
    descents += static_cast<unsigned>(neighbours[arc] <= neighbours[arc - 1]);
  }
  for (NodeId v = begin + 1; v < end; ++v) {
    const ArcId start = std::min(rows.offsets[v], last - 1);
    const bool opens_row = start > first && rows.offsets[v + 1] > rows.offsets[v];
    descents -=
        static_cast<unsigned>(opens_row) &
        static_cast<unsigned>(neighbours[start] <= neighbours[std::max(start, first + 1) - 1]);
  }
  return faults == 0 && descents == 0;
}

bool sum_to_at_most_one(const Adjacency& rows, NodeId begin, NodeId end) {
  for (NodeId v = begin; v < end; ++v) {
    const auto weights = rows.weights_of(v);
    if (std::accumulate(weights.begin(), weights.end(), std::uint64_t{0}) > kCertain) return false;
  }
  return true;
}

bool is_sound(const Adjacency& rows, const Graph& graph, bool bounded, int threads) {
  const ArcId arcs = graph.arc_count();
  if (!spans_rows(rows.offsets, graph.node_count()) || rows.offsets.back() != arcs ||
      rows.neighbours.size() != arcs || rows.weights.size() != arcs) {
    return false;
  }
  return holds_throughout(graph.node_count(), threads, [&](ArcId begin, ArcId end) {
    const auto first = static_cast<NodeId>(begin);
    const auto last = static_cast<NodeId>(end);
    return std::ranges::is_sorted(rows.offsets.subspan(begin, end - begin + 1)) &&
           rows.offsets[end] <= arcs && are_sound_rows(rows, first, last) &&
           (!bounded || sum_to_at_most_one(rows, first, last));
  });
}

bool are_sound_repeats(const Multigraph& ties, ArcId begin, ArcId end) {
  ArcId edges = ties.edge_offsets[begin];
  for (ArcId v = begin; v < end; ++v) {
    for (ArcId arc = ties.offsets[v]; arc < ties.offsets[v + 1]; ++arc) {
      if (ties.repeats[arc] == 0) return false;
      edges += ties.repeats[arc];
    }
    if (edges != ties.edge_offsets[v + 1] || edges < ties.edge_offsets[v]) return false;
  }
  return true;
}

}  // namespace

bool are_sound(const NodeNames::Arrays& names, int threads) {
  if (names.numbers.empty() == names.ends.empty()) return false;
  if (names.ends.empty()) {
    return std::ranges::adjacent_find(names.numbers, std::greater_equal()) == names.numbers.end();
  }
  if (!holds_throughout(names.ends.size(), threads, std::bind_front(are_sound_spellings, names))) {
    return false;
  }
  return holds_throughout(names.ends.size() - 1, threads,
                          std::bind_front(spellings_ascend, names, are_all_integers(names)));
}

bool is_sound(const Graph& graph, bool bounded, int threads) {
  return is_sound(graph.in(), graph, bounded, threads) &&
         is_sound(graph.out(), graph, false, threads);
}

bool has_sound_edges(const Multigraph& ties, double largest_value, int threads) {
  const NodeId nodes = ties.names.size();
  if (!ties.repeats.empty() &&
      !(ties.repeats.size() == ties.sources.size() && spans_rows(ties.edge_offsets, nodes) &&
        holds_throughout(nodes, threads, std::bind_front(are_sound_repeats, ties)))) {
    return false;
  }
  if (!ties.values.empty() && ties.values.size() != ties.edge_count()) return false;
  return holds_throughout(ties.values.size(), threads, [&](ArcId begin, ArcId end) {
    return std::ranges::all_of(ties.values.subspan(begin, end - begin),
                               [&](double value) { return value >= 0 && value <= largest_value; });
  });
}

}  // namespace flashover
