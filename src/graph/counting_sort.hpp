// Groups items into compressed sparse rows by counting, on several threads.
//
// Sending each item straight to its row would miss the cache and the TLB every time. So items go
// first to a few hundred bands of rows, each filled in sequence, and then each band, which fits
// the cache, is put in order by itself.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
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

// Of the items in a row.
enum class RowOrder : std::uint8_t {
  kAsGiven,
  kNearlyAscending,  // By the top bits of the neighbour, which leaves most short rows sorted.
};

template <class Value>
class CountingSort {
 public:
  CountingSort(NodeId rows, bool with_values, int threads, RowOrder order = RowOrder::kAsGiven)
      : rows_(rows), with_values_(with_values), threads_(threads), order_(order) {}

  // `for_each(begin, end, emit)` calls `emit(row, neighbour, value)` for the items that stem from
  // that part of [0, inputs), and does the same each time. Neighbours are below `rows`.
  template <class ForEach>
  SparseRows<Value> sort(ArcId inputs, const ForEach& for_each) && {
    const ArcId parts = std::clamp<ArcId>(inputs / kSmallestPart, 1, threads_);
    const auto for_each_part = [&](const auto& task) {
      parallel_blocks(threads_, parts, 1, [&](int, ArcId part, ArcId) {
        task(part, inputs * part / parts, inputs * (part + 1) / parts);
      });
    };
    const ArcId wanted_bands = std::max(std::clamp<ArcId>(inputs / kSmallestBand, 1, kUsualBands),
                                        std::min(inputs / kLargestBand, kMostBands));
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
      const Items items = all_items();
      for_each(begin, end,
               [items, shift, next = own.data()](NodeId row, NodeId neighbour, Value value) {
                 const ArcId place = next[row >> shift]++;
                 items.set(place, static_cast<std::uint16_t>(row), neighbour, value);
                 items.prefetch_after(place);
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
  static constexpr ArcId kLargestBand = 65536;  // That fits the cache.
  static constexpr ArcId kUsualBands = 256;
  static constexpr ArcId kMostBands = 1024;
  static constexpr int kLongestShift = 16;  // What `low_bits_` can hold.
  static constexpr int kOrderedBits = 11;   // Under RowOrder::kNearlyAscending.

  struct Items {
    std::uint16_t* low_bits;
    NodeId* neighbours;
    Value* values;  // Or null.

    void set(ArcId place, std::uint16_t bits, NodeId neighbour, Value value) const {
      low_bits[place] = bits;
      neighbours[place] = neighbour;
      if (values != nullptr) values[place] = value;
    }

    Value value(ArcId place) const { return values != nullptr ? values[place] : Value(); }

    // The processor does not follow hundreds of sequences by itself.
    void prefetch_after(ArcId place) const {
      const auto next_line = [](const void* item) {
        __builtin_prefetch(static_cast<const char*>(item) + kBufferPadding);
      };
      next_line(low_bits + place);
      next_line(neighbours + place);
      if (values != nullptr) next_line(values + place);
    }
  };

  struct Scratch {
    std::vector<ArcId> cursors;
    Buffer<std::uint16_t> low_bits;
    Buffer<NodeId> neighbours;
    Buffer<Value> values;
  };

  Items all_items() {
    return {low_bits_.data(), sorted_.neighbours.data(),
            with_values_ ? sorted_.values.data() : nullptr};
  }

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

  // Copies the items [begin, end) to `scratch`, in the order that each row is to have.
  Items lift_band(ArcId begin, ArcId end, Scratch& scratch) {
    const Items all = all_items();
    const ArcId size = end - begin;
    const Items copy{make_room(scratch.low_bits, size), make_room(scratch.neighbours, size),
                     with_values_ ? make_room(scratch.values, size) : nullptr};
    if (order_ == RowOrder::kAsGiven ||
        std::is_sorted(all.neighbours + begin, all.neighbours + end)) {
      std::copy_n(all.low_bits + begin, size, copy.low_bits);
      std::copy_n(all.neighbours + begin, size, copy.neighbours);
      if (all.values != nullptr) std::copy_n(all.values + begin, size, copy.values);
      return copy;
    }
    const auto shift = static_cast<int>(std::bit_width(rows_ >> kOrderedBits));
    std::vector<ArcId>& cursors = scratch.cursors;
    cursors.assign((rows_ >> shift) + 1, 0);
    for (ArcId i = begin; i < end; ++i) ++cursors[all.neighbours[i] >> shift];
    std::exclusive_scan(cursors.begin(), cursors.end(), cursors.begin(), ArcId{0});
    for (ArcId i = begin; i < end; ++i) {
      const NodeId neighbour = all.neighbours[i];
      copy.set(cursors[neighbour >> shift]++, all.low_bits[i], neighbour, all.value(i));
    }
    return copy;
  }

  void order_band(ArcId band, Scratch& scratch) {
    const ArcId begin = band_starts_[band];
    const ArcId size = band_starts_[band + 1] - begin;
    const Items items = lift_band(begin, begin + size, scratch);
    const ArcId first_row = band << shift_;
    const ArcId mask = (ArcId{1} << shift_) - 1;
    std::vector<ArcId>& cursors = scratch.cursors;
    cursors.assign(std::min(mask + 1, rows_ + 1 - first_row), 0);
    for (ArcId i = 0; i < size; ++i) ++cursors[items.low_bits[i] & mask];
    for (ArcId row = 0, next = begin; row < cursors.size(); ++row) {
      sorted_.offsets[first_row + row] = next;
      next += std::exchange(cursors[row], next);
    }
    for (ArcId i = 0; i < size; ++i) {
      const ArcId place = cursors[items.low_bits[i] & mask]++;
      sorted_.neighbours[place] = items.neighbours[i];
      if (items.values != nullptr) sorted_.values[place] = items.values[i];
    }
  }

  NodeId rows_;
  bool with_values_;
  int threads_;
  RowOrder order_;
  int shift_ = 0;  // From a row to its band.
  std::vector<ArcId> band_starts_;
  Buffer<std::uint16_t> low_bits_;  // Of each item's row.
  SparseRows<Value> sorted_;
};

}  // namespace flashover
