// What a path that reaches a new seed is worth from there on: the seed's own paths that fit in the
// hops that are left, and avoid the nodes already passed.
//
// A search for each arriving path would take the product of the two trees' sizes. So the seed's
// tree is stored, and each node passed cuts off its own subtrees. Only a tree that is too large to
// store is searched again and again.
#pragma once

#include <vector>

#include "algorithms/paths/path_lister.hpp"

namespace flashover {

class OnwardPaths {
 public:
  static constexpr std::size_t kMostStored = std::size_t{1} << 22;

  // A whole path has at most `hops` arcs, and `hops` is at least 1.
  OnwardPaths(const Diffusion& diffusion, const PathSteps& out, PathLister& search,
              std::uint32_t hops, std::size_t most_stored = kMostStored);

  void start_at(NodeId seed);

  // For the path of `arcs` arcs from `first` to the seed. It must be called from each `arrive` of a
  // backward search with the same PathLister, whose closed nodes are then those of that path.
  double after(NodeId first, std::uint32_t arcs);

 private:
  static constexpr std::uint32_t kNone = ~std::uint32_t{0};

  // A path from the seed. Its extensions follow it in the list.
  struct Path {
    NodeId last;
    std::uint32_t arcs;
    std::uint32_t parent;
    std::uint32_t end;        // Of its extensions.
    std::uint32_t next_same;  // With the same last node, and no fewer arcs.
    double worth;
  };

  bool store_tree();
  void index_tree();
  bool is_cut_before(const Path& path) const;

  const NodeValues& values_;
  const PathSteps& out_;
  PathLister& search_;
  std::uint32_t hops_;
  std::size_t most_stored_;

  NodeId seed_ = 0;
  bool is_stored_ = false;
  Buffer<Path> paths_;
  Buffer<std::uint32_t> shortest_to_;  // By last node: the head of its list.

  // [i][j]: the worth of the paths of j arcs that avoid the i nodes before the seed.
  std::vector<std::vector<double>> left_;
};

}  // namespace flashover
