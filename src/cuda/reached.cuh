// The nodes that a sample has reached, in order of arrival, as a lane, a warp or a block keeps
// them.
//
//   admit(v)          adds v unless it is there already, or is kNoNode; the whole team calls it
//   has_overflowed()  whether a node was lost; admit() must not be called again
//   size(), [i]       valid after a barrier
//   clear()           starts the next sample; a barrier must have followed the last admit()
//   kMostArcs         more arcs at once than this are left to the next larger team
#pragma once

#include <cstdint>

#include "cuda/node_marks.hpp"
#include "cuda/sampler.hpp"
#include "cuda/team.cuh"

namespace flashover::gpu {

// A list in shared memory, short enough to search.
class LaneList {
  // Odd, so that the lanes of a warp meet different banks.
  static constexpr std::uint32_t kCapacity = 31;

 public:
  using Team = Lane;
  static constexpr std::uint64_t kMostArcs = 64;

  struct Storage {
    NodeId nodes[kCapacity];
  };

  __device__ LaneList(Storage& storage, const Workspaces& /*workspaces*/) : storage_(storage) {}

  __device__ void admit(NodeId node) {
    if (node == kNoNode) return;
    for (std::uint32_t i = 0; i < size_; ++i) {
      if (storage_.nodes[i] == node) return;
    }
    if (size_ < kCapacity) storage_.nodes[size_] = node;
    ++size_;
  }

  __device__ bool has_overflowed() const { return size_ > kCapacity; }
  __device__ std::uint32_t size() const { return size_; }
  __device__ NodeId operator[](std::uint32_t i) const { return storage_.nodes[i]; }
  __device__ void clear() { size_ = 0; }

 private:
  Storage& storage_;
  std::uint32_t size_ = 0;
};

// A list and a hash table, both in shared memory.
class WarpTable {
  static constexpr std::uint32_t kCapacity = 256;
  static constexpr std::uint32_t kSlots = 2 * kCapacity;  // Never full, even after an overflow.

 public:
  using Team = Warp;
  static constexpr std::uint64_t kMostArcs = 4096;

  struct Storage {
    NodeId nodes[kCapacity];
    NodeId slots[kSlots];
  };

  __device__ WarpTable(Storage& storage, const Workspaces& /*workspaces*/) : storage_(storage) {
    clear();
  }

  __device__ void admit(NodeId node) {
    const bool is_new = node != kNoNode && insert(node);
    const Scan newcomers = Warp::count(is_new);
    const auto place = static_cast<std::uint32_t>(size_ + newcomers.before);
    if (is_new && place < kCapacity) storage_.nodes[place] = node;
    size_ += static_cast<std::uint32_t>(newcomers.total);
  }

  __device__ bool has_overflowed() const { return size_ > kCapacity; }
  __device__ std::uint32_t size() const { return size_; }
  __device__ NodeId operator[](std::uint32_t i) const { return storage_.nodes[i]; }

  __device__ void clear() {
    for (unsigned slot = Warp::rank(); slot < kSlots; slot += Warp::kSize) {
      storage_.slots[slot] = kNoNode;
    }
    size_ = 0;
    Warp::sync();
  }

 private:
  __device__ bool insert(NodeId node) {
    for (unsigned slot = scale(node * kHashStride, kSlots);; slot = (slot + 1) % kSlots) {
      const NodeId tenant = atomicCAS(&storage_.slots[slot], kNoNode, node);
      if (tenant == kNoNode || tenant == node) return tenant == kNoNode;
    }
  }

  Storage& storage_;
  std::uint32_t size_ = 0;
};

// A list and a bitmap in the block's own workspace, which has room for the whole graph.
class BlockBitmap {
 public:
  using Team = Block;
  static constexpr std::uint64_t kMostArcs = ~std::uint64_t{0};

  struct Storage {
    std::uint32_t size;
  };

  __device__ BlockBitmap(Storage& storage, const Workspaces& workspaces)
      : storage_(storage),
        nodes_(workspaces.lists + std::uint64_t{blockIdx.x} * workspaces.node_count),
        marks_(workspaces.marks + blockIdx.x * mark_words(workspaces.node_count)) {
    if (Block::rank() == 0) storage_.size = 0;
  }

  // Each warp reserves the places of all its newcomers at once.
  __device__ void admit(NodeId node) {
    const bool is_new = node != kNoNode &&
                        (atomicOr(&marks_[mark_word(node)], mark_bit(node)) & mark_bit(node)) == 0;
    const Scan newcomers = Warp::count(is_new);
    if (newcomers.total == 0) return;
    const auto count = static_cast<std::uint32_t>(newcomers.total);
    const std::uint32_t first =
        Warp::share(Warp::rank() == 0 ? atomicAdd(&storage_.size, count) : 0);
    if (is_new) nodes_[first + newcomers.before] = node;
  }

  __device__ static bool has_overflowed() { return false; }
  __device__ std::uint32_t size() const { return storage_.size; }
  __device__ NodeId operator[](std::uint32_t i) const { return nodes_[i]; }

  // Costs as much as the sample, not as the graph. A barrier must come before the next admit().
  __device__ void clear() {
    for (std::uint32_t i = Block::rank(); i < size(); i += Block::kSize) {
      atomicExch(&marks_[mark_word(nodes_[i])], 0);
    }
    Block::sync();
    if (Block::rank() == 0) storage_.size = 0;
  }

 private:
  Storage& storage_;
  NodeId* nodes_;
  std::uint32_t* marks_;
};

}  // namespace flashover::gpu
