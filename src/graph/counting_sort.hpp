// Groups items into compressed sparse rows by counting, on several threads, keeping their order.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "flashover/types.hpp"
#include "support/buffer.hpp"
#include "support/parallel.hpp"

namespace flashover {

// Rows that one thread takes at a time in a loop over all rows.
inline constexpr std::uint64_t kRowBlock = 4096;

// The items are cut into consecutive parts, each with a counter for every row. Call count(), then
// offsets(), then place(); both visit the same items.
class CountingSort {
 public:
  CountingSort(NodeId rows, ArcId items, int threads) : rows_(rows), items_(items) {
    // With more parts than this, the counters would outweigh the items.
    const ArcId worthwhile = items / (ArcId{rows} + kSmallestPart);
    cursors_.resize(std::clamp<ArcId>(worthwhile, 1, std::max(threads, 1)));
  }

  // Calls `task(begin, end, counts)` for each part, to add 1 to counts[row] for each item.
  template <class Task>
  void count(const Task& task) {
    for_each_part([&](ArcId begin, ArcId end, Buffer<ArcId>& counts) {
      counts.assign(rows_, 0);
      task(begin, end, counts.data());
    });
  }

  Buffer<ArcId> offsets() {
    Buffer<ArcId> starts(ArcId{rows_} + 1);
    ArcId next = 0;
    for (NodeId row = 0; row < rows_; ++row) {
      starts[row] = next;
      for (Buffer<ArcId>& cursors : cursors_) next += std::exchange(cursors[row], next);
    }
    starts[rows_] = next;
    return starts;
  }

  // Calls `task(begin, end, cursors)` for each part, to put each item at cursors[row]++.
  template <class Task>
  void place(const Task& task) {
    for_each_part([&](ArcId begin, ArcId end, Buffer<ArcId>& cursors) {
      task(begin, end, cursors.data());
      cursors = Buffer<ArcId>();
    });
  }

 private:
  static constexpr ArcId kSmallestPart = 16384;

  template <class Task>
  void for_each_part(const Task& task) {
    const ArcId parts = cursors_.size();
    parallel_blocks(static_cast<int>(parts), parts, 1, [&](int, ArcId part, ArcId) {
      task(items_ * part / parts, items_ * (part + 1) / parts, cursors_[part]);
    });
  }

  NodeId rows_;
  ArcId items_;
  std::vector<Buffer<ArcId>> cursors_;
};

}  // namespace flashover
