// Groups items into compressed sparse rows by counting, on several threads, keeping their order.
//
// Sending each item straight to its row would miss the cache and the TLB every time. So items go
// first to a few hundred bands of rows, each filled in sequence, and then each band, which fits
// the cache, is put in order by itself.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "flashover/types.hpp"
#include "support/buffer.hpp"
#include "support/parallel.hpp"

namespace flashover {

// Rows that one thread takes at a time in a loop over all rows.
inline constexpr std::uint64_t kRowBlock = 4096;

template <class Value>
struct SparseRows {
  Buffer<ArcId> offsets;
  Buffer<NodeId> neighbours;
  Buffer<Value> values;  // Empty unless asked for.
};

template <class Value>
class CountingSort {
 public:
  CountingSort(NodeId rows, bool with_values, int threads)
      : rows_(rows), with_values_(with_values), threads_(threads) {}

  // `for_each(begin, end, emit)` calls `emit(row, neighbour, value)` for the items that stem from
  // that part of [0, inputs), and does the same each time.
  template <class ForEach>
  SparseRows<Value> sort(ArcId inputs, const ForEach& for_each) && {
    const ArcId parts = std::clamp<ArcId>(inputs / kSmallestPart, 1, threads_);
    const auto for_each_part = [&](const auto& task) {
      parallel_blocks(threads_, parts, 1, [&](int, ArcId part, ArcId) {
        task(part, inputs * part / parts, inputs * (part + 1) / parts);
      });
    };
    const ArcId wanted_bands = std::clamp<ArcId>(inputs / kSmallestBand, 1, kMostBands);
    shift_ = std::min(static_cast<int>(std::bit_width(rows_ / wanted_bands)), kLongestShift);
    const int shift = shift_;

    std::vector<std::vector<ArcId>> cursors(parts);
    for_each_part([&](ArcId part, ArcId begin, ArcId end) {
      std::vector<ArcId> counts(band_count());
      for_each(begin, end, [&](NodeId row, NodeId, Value) { ++counts[row >> shift]; });
      cursors[part] = std::move(counts);
    });
    allocate(cursors);
    for_each_part([&](ArcId part, ArcId begin, ArcId end) {
      std::vector<ArcId> own = cursors[part];
      for_each(begin, end, [&](NodeId row, NodeId neighbour, Value value) {
        const ArcId place = own[row >> shift]++;
        low_bits_[place] = static_cast<std::uint16_t>(row);
        sorted_.neighbours[place] = neighbour;
        if (with_values_) sorted_.values[place] = value;
      });
    });
    std::vector<Scratch> scratch(threads_);
    parallel_blocks(static_cast<int>(parts), band_count(), 1,
                    [&](int worker, ArcId band, ArcId) { order_band(band, scratch[worker]); });
    return std::move(sorted_);
  }

 private:
  static constexpr ArcId kSmallestPart = 16384;
  static constexpr ArcId kSmallestBand = 512;
  static constexpr ArcId kMostBands = 256;
  static constexpr int kLongestShift = 16;  // What `low_bits_` can hold.

  struct Scratch {
    std::vector<ArcId> cursors;
    Buffer<NodeId> neighbours;
    Buffer<Value> values;
  };

  ArcId band_count() const { return (ArcId{rows_} >> shift_) + 1; }

  // Turns each part's count for each band into the place of its first item there.
  void allocate(std::vector<std::vector<ArcId>>& counts) {
    ArcId total = 0;
    for (ArcId band = 0; band < band_count(); ++band) {
      band_starts_.push_back(total);
      for (std::vector<ArcId>& part : counts) total += std::exchange(part[band], total);
    }
    band_starts_.push_back(total);
    low_bits_.resize(total);
    sorted_.offsets.resize(ArcId{rows_} + 1);
    sorted_.neighbours.resize(total);
    sorted_.values.resize(with_values_ ? total : 0);
  }

  template <class T>
  static const T* copy_band(const Buffer<T>& items, ArcId begin, ArcId end, Buffer<T>& copy) {
    copy.clear();
    copy.resize(end - begin);
    std::copy(items.begin() + begin, items.begin() + end, copy.begin());
    return copy.data();
  }

  void order_band(ArcId band, Scratch& scratch) {
    const ArcId begin = band_starts_[band];
    const ArcId end = band_starts_[band + 1];
    const ArcId first_row = band << shift_;
    const ArcId mask = (ArcId{1} << shift_) - 1;
    std::vector<ArcId>& cursors = scratch.cursors;
    cursors.assign(std::min(mask + 1, rows_ + 1 - first_row), 0);
    for (ArcId i = begin; i < end; ++i) ++cursors[low_bits_[i] & mask];
    for (ArcId row = 0, next = begin; row < cursors.size(); ++row) {
      sorted_.offsets[first_row + row] = next;
      next += std::exchange(cursors[row], next);
    }
    const NodeId* const neighbours = copy_band(sorted_.neighbours, begin, end, scratch.neighbours);
    const Value* const values =
        with_values_ ? copy_band(sorted_.values, begin, end, scratch.values) : nullptr;
    for (ArcId i = begin; i < end; ++i) {
      const ArcId place = cursors[low_bits_[i] & mask]++;
      sorted_.neighbours[place] = neighbours[i - begin];
      if (values != nullptr) sorted_.values[place] = values[i - begin];
    }
  }

  NodeId rows_;
  bool with_values_;
  int threads_;
  int shift_ = 0;  // From a row to its band.
  std::vector<ArcId> band_starts_;
  Buffer<std::uint16_t> low_bits_;  // Of each item's row.
  SparseRows<Value> sorted_;
};

}  // namespace flashover
