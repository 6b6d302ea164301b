#include "cpu/window_sweep.hpp"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/window_sweep.cpp"
#include <hwy/foreach_target.h>  // Includes this file again for each instruction set.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace flashover::cpu::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Rule = Iteration::Rule;
using Window = SlicedRows::Window;

template <unsigned kMost>
using Doubles = hn::CappedTag<double, kMost>;

template <Rule kRule, class Tag>
HWY_INLINE hn::Vec<Tag> join(Tag tag, hn::Vec<Tag> a, hn::Vec<Tag> b) {
  if constexpr (kRule == Rule::kUnion) b = hn::Mul(b, hn::Sub(hn::Set(tag, 1), a));
  return hn::Add(a, b);
}

// For one vector, each lane is a piece.
template <Rule kRule>
HWY_INLINE void sum_narrow_slice(const Sweep& sweep, ArcId begin, ArcId end, double* sums) {
  using Tag = Doubles<kSliceHeight>;
  const Tag tag;
  const NodeId* const neighbours = sweep.rows.neighbours().data();
  const std::int32_t* const weights = sweep.rows.weights().data();
  for (std::size_t lane = 0; lane < kSliceHeight; lane += hn::Lanes(tag)) {
    auto sum = hn::Zero(tag);
    for (ArcId slot = begin + lane; slot < end; slot += kSliceHeight) {
      // Single loads are faster than the gather instructions.
      std::array<double, hn::MaxLanes(Tag())> cells;
      for (std::size_t i = 0; i < cells.size(); ++i) cells[i] = sweep.current[neighbours[slot + i]];
      const auto values = hn::LoadU(tag, cells.data());
      const auto units =
          hn::PromoteTo(tag, hn::LoadU(hn::Rebind<std::int32_t, Tag>(), weights + slot));
      const auto weight = hn::Mul(units, hn::Set(tag, SlicedRows::kWeightUnit));
      sum = join<kRule>(tag, sum, hn::Mul(weight, values));
    }
    hn::StoreU(sum, tag, sums + lane);
  }
}

// For a batch, each lane is a vector.
template <Rule kRule>
HWY_INLINE void sum_wide_slice(const Sweep& sweep, ArcId begin, ArcId end, double* sums) {
  constexpr std::size_t kWidth = Iteration::kBatch;
  const Doubles<kWidth> tag;
  const NodeId* const neighbours = sweep.rows.neighbours().data();
  const std::int32_t* const weights = sweep.rows.weights().data();
  for (unsigned piece = 0; piece < kSliceHeight; ++piece) {
    for (std::size_t lane = 0; lane < kWidth; lane += hn::Lanes(tag)) {
      const double* const cells = sweep.current + lane;
      auto sum = hn::Zero(tag);
      for (ArcId slot = begin + piece; slot < end; slot += kSliceHeight) {
        __builtin_prefetch(cells + neighbours[slot + SlicedRows::kLookAhead] * kWidth);
        const auto weight = hn::Set(tag, weights[slot] * SlicedRows::kWeightUnit);
        const auto values = hn::LoadU(tag, cells + neighbours[slot] * kWidth);
        sum = join<kRule>(tag, sum, hn::Mul(weight, values));
      }
      hn::StoreU(sum, tag, sums + piece * kWidth + lane);
    }
  }
}

template <Rule kRule, std::size_t kWidth>
void find_targets(const Sweep& sweep, Window window, Window next, double* sums, double* targets) {
  const ArcId* const starts = sweep.rows.slice_starts().data();
  for (std::uint32_t slice = window.first_slice; slice < next.first_slice; ++slice) {
    double* const own = sums + (slice - window.first_slice) * kWidth * kSliceHeight;
    if constexpr (kWidth == 1) {
      sum_narrow_slice<kRule>(sweep, starts[slice], starts[slice + 1], own);
    } else {
      sum_wide_slice<kRule>(sweep, starts[slice], starts[slice + 1], own);
    }
  }

  const Doubles<kWidth> tag;
  const SlicedRows::Pieces* const pieces = sweep.rows.pieces().data();
  const Iteration::Term* const terms = sweep.terms;
  const std::uint32_t first_piece = window.first_slice * kSliceHeight;
  for (NodeId v = window.first_node; v < next.first_node; ++v, targets += kWidth) {
    const SlicedRows::Pieces own = pieces[v];
    for (std::size_t lane = 0; lane < kWidth; lane += hn::Lanes(tag)) {
      auto inflow = hn::LoadU(tag, sums + (own.tail - first_piece) * kWidth + lane);
      for (std::uint32_t i = 0; i < own.whole_count; ++i) {
        const double* const whole = sums + (own.first_whole - first_piece + i) * kWidth;
        inflow = join<kRule>(tag, inflow, hn::LoadU(tag, whole + lane));
      }
      const auto let_in = hn::Mul(hn::Set(tag, terms[v].gate), inflow);
      hn::StoreU(hn::Add(hn::Set(tag, terms[v].base), let_in), tag, targets + lane);
    }
  }
}

// Moves `count` cells from `first` on, which must fill whole vectors. Returns their distance.
template <class Tag>
double move_cells(Tag tag, const Sweep& sweep, std::size_t first, std::size_t count,
                  const double* targets) {
  const double* const current = sweep.current + first;
  double* const other = sweep.other + first;
  const auto momentum = hn::Set(tag, sweep.momentum);
  auto distance = hn::Zero(tag);
  for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
    const auto target = hn::LoadU(tag, targets + i);
    distance = hn::Max(distance, hn::Abs(hn::Sub(target, hn::LoadU(tag, current + i))));
    const auto push = hn::Mul(momentum, hn::Sub(target, hn::LoadU(tag, other + i)));
    hn::StoreU(hn::Add(target, push), tag, other + i);
  }
  return hn::GetLane(hn::MaxOfLanes(tag, distance));
}

}  // namespace

void sweep_window_here(const Sweep& sweep, std::size_t number, SweepWorker& worker) {
  const Window window = sweep.rows.windows()[number];
  const Window next = sweep.rows.windows()[number + 1];
  const std::size_t width = sweep.width;
  const std::size_t first = window.first_node * width;
  const std::size_t count = next.first_node * width - first;
  double* const targets = make_room(worker.targets, count);
  double* const sums =
      make_room(worker.piece_sums, (next.first_slice - window.first_slice) * width * kSliceHeight);

  const bool adds = sweep.rule == Rule::kSum;
  const auto narrow = adds ? find_targets<Rule::kSum, 1> : find_targets<Rule::kUnion, 1>;
  const auto wide = adds ? find_targets<Rule::kSum, Iteration::kBatch>
                         : find_targets<Rule::kUnion, Iteration::kBatch>;
  (width == 1 ? narrow : wide)(sweep, window, next, sums, targets);

  auto input = std::ranges::lower_bound(sweep.inputs, first, {}, &Iteration::Input::cell);
  for (; input != sweep.inputs.end() && input->cell < first + count; ++input) {
    double& target = targets[input->cell - first];
    target = input->is_pinned ? input->amount : target + input->amount;
  }

  const std::size_t bulk = count - count % kSliceHeight;
  worker.distance =
      std::max({worker.distance, move_cells(Doubles<kSliceHeight>(), sweep, first, bulk, targets),
                move_cells(Doubles<1>(), sweep, first + bulk, count - bulk, targets + bulk)});
}

}  // namespace flashover::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flashover::cpu {

HWY_EXPORT(sweep_window_here);

void sweep_window(const Sweep& sweep, std::size_t window, SweepWorker& worker) {
  HWY_DYNAMIC_DISPATCH(sweep_window_here)(sweep, window, worker);
}

}  // namespace flashover::cpu
#endif
