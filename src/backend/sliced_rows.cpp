#include "backend/sliced_rows.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "support/parallel.hpp"

namespace flashover {
namespace {

constexpr unsigned kWhole = Iteration::kPieceArcs;

// Of a window, for each piece of a slice. Larger windows need less padding; smaller ones keep their
// sums in the cache, and are shared more evenly among threads.
constexpr ArcId kWindowNodes = 128;
constexpr ArcId kWindowArcs = 2048;

}  // namespace

SlicedRows::SlicedRows(const Diffusion& diffusion, Iteration::Direction direction, unsigned height)
    : height_(height), pieces_(diffusion.graph().node_count()) {
  const Graph& graph = diffusion.graph();
  const Adjacency& rows = direction == Iteration::Direction::kForward ? graph.in() : graph.out();
  for (NodeId first = 0, last = 0; first < graph.node_count(); first = last) {
    while (last < graph.node_count() && last - first < kWindowNodes * height &&
           rows.offsets[last] - rows.offsets[first] < kWindowArcs * height) {
      ++last;
    }
    add_window(rows, first, last);
  }
  if (piece_count() > std::numeric_limits<std::uint32_t>::max()) {
    throw InputError("the graph is too large to iterate on: its rows make over 2^32 pieces");
  }

  neighbours_.resize(slice_starts_.back() + kLookAhead);
  weights_.resize(slice_starts_.back());
  std::fill(neighbours_.end() - kLookAhead, neighbours_.end(), 0);
  parallel_blocks(diffusion.threads(), windows_.size() - 1, 1,
                  [&](int /*worker*/, std::uint64_t window, std::uint64_t next) {
                    fill_window(rows, windows_[window], windows_[next]);
                  });
}

// A counting sort, longest first, so that a slice is as long as its first piece.
void SlicedRows::add_window(const Adjacency& rows, NodeId first, NodeId last) {
  std::array<std::uint32_t, kWhole + 1> counts = {};
  for (NodeId v = first; v < last; ++v) {
    counts[kWhole] += rows.degree(v) / kWhole;
    ++counts[rows.degree(v) % kWhole];
  }
  std::array<std::uint32_t, kWhole + 1> next_piece = {};
  std::uint64_t end = piece_count();
  for (unsigned length = kWhole + 1; length-- > 0;) {
    next_piece[length] = static_cast<std::uint32_t>(end);
    end += counts[length];
    while (piece_count() < end) slice_starts_.push_back(slice_starts_.back() + length * height_);
  }
  for (NodeId v = first; v < last; ++v) {
    const NodeId degree = rows.degree(v);
    pieces_[v] = {next_piece[degree % kWhole]++, next_piece[kWhole], degree / kWhole};
    next_piece[kWhole] += degree / kWhole;
  }
  windows_.push_back({last, static_cast<std::uint32_t>(slice_starts_.size() - 1)});
}

void SlicedRows::fill_window(const Adjacency& rows, const Window& window, const Window& next) {
  const ArcId begin = slice_starts_[window.first_slice];
  const ArcId end = slice_starts_[next.first_slice];
  std::fill(neighbours_.data() + begin, neighbours_.data() + end, 0);
  std::fill(weights_.data() + begin, weights_.data() + end, 0);

  const auto copy_piece = [&, height = height_](std::uint32_t piece, ArcId arc, ArcId last_arc) {
    ArcId slot = slice_starts_[piece / height] + piece % height;
    for (; arc < last_arc; ++arc, slot += height) {
      neighbours_[slot] = rows.neighbours[arc];
      weights_[slot] = static_cast<std::int32_t>(-std::int64_t{rows.weights[arc]});
    }
  };
  for (NodeId v = window.first_node; v < next.first_node; ++v) {
    const Pieces own = pieces_[v];
    ArcId arc = rows.offsets[v];
    for (std::uint32_t i = 0; i < own.whole_count; ++i, arc += kWhole) {
      copy_piece(own.first_whole + i, arc, arc + kWhole);
    }
    copy_piece(own.tail, arc, rows.offsets[v + 1]);
  }
}

}  // namespace flashover
