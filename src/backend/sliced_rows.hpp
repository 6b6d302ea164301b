// The rows of one direction, laid out for Iteration so that SIMD lanes or the threads of a warp
// each work on a piece of a row, in step.
//
// Within a window of consecutive nodes, pieces are sorted by length and grouped into slices of
// `height`. A slice stores the first arcs of its pieces, then the second arcs, and so on, with arcs
// of weight 0 as padding (SELL-C-sigma: Kreutzer et al., SIAM J. Sci. Comput. 2014). Reads are thus
// contiguous, loops have predictable lengths, and a hub is shared out like any other work.
#pragma once

#include "backend/iteration.hpp"

namespace flashover {

class SlicedRows {
 public:
  // So many neighbours after the last slice are readable, for a loop that prefetches.
  static constexpr unsigned kLookAhead = 64;

  // Weights are stored negated, since kCertain then fits the signed integers that SIMD converts.
  static constexpr double kWeightUnit = -1.0 / kCertain;

  // A node's pieces. Piece p is place p % height of slice p / height.
  struct Pieces {
    std::uint32_t tail;
    std::uint32_t first_whole;
    std::uint32_t whole_count;
  };

  struct Window {
    NodeId first_node;
    std::uint32_t first_slice;
  };

  // Throws InputError if the pieces are too many to number.
  SlicedRows(const Diffusion& diffusion, Iteration::Direction direction, unsigned height);

  std::span<const Window> windows() const { return windows_; }  // And one that marks the end.
  std::span<const Pieces> pieces() const { return pieces_; }    // By node.
  std::span<const ArcId> slice_starts() const { return slice_starts_; }  // And the end.
  std::span<const NodeId> neighbours() const { return neighbours_; }
  std::span<const std::int32_t> weights() const { return weights_; }

  std::uint64_t piece_count() const { return (slice_starts_.size() - 1) * height_; }

 private:
  void add_window(const Adjacency& rows, NodeId first, NodeId last);
  void fill_window(const Adjacency& rows, const Window& window, const Window& next);

  unsigned height_;
  std::vector<Window> windows_ = {{0, 0}};
  Buffer<Pieces> pieces_;
  Buffer<ArcId> slice_starts_{0};
  Buffer<NodeId> neighbours_;
  Buffer<std::int32_t> weights_;
};

}  // namespace flashover
