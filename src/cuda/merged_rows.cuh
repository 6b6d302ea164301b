// Load balance. Each thread of a team brings one row (a node's arcs, a set's members), and the team
// then goes through all of them as one list: a hub and a leaf keep equally many threads busy, and
// neighbouring threads read neighbouring entries.
#pragma once

#include <cstdint>

#include "cuda/team.cuh"

namespace flashover::gpu {

template <class Row>
struct RowEntry {
  const Row& row;
  std::uint32_t position;
};

// A Row has a `size`. A barrier must come between the last seek() and the next use of the Storage.
template <class Team, class Row>
class MergedRows {
 public:
  struct Storage {
    std::uint64_t starts[Team::kSize];
    Row rows[Team::kSize];
  };

  __device__ MergedRows(const Team& team, Storage& storage, const Row& row) : storage_(storage) {
    const Scan sizes = team.scan(row.size);
    size_ = sizes.total;
    storage.starts[team.rank()] = sizes.before;
    storage.rows[team.rank()] = row;
    team.sync();
  }

  __device__ std::uint64_t size() const { return size_; }

  // Tries the row of the last call first, so that a long row costs no search.
  __device__ RowEntry<Row> seek(std::uint64_t index) {
    if (index - storage_.starts[owner_] >= storage_.rows[owner_].size) {
      owner_ = 0;
      for (unsigned step = Team::kSize / 2; step > 0; step /= 2) {
        if (storage_.starts[owner_ + step] <= index) owner_ += step;
      }
    }
    return {storage_.rows[owner_], static_cast<std::uint32_t>(index - storage_.starts[owner_])};
  }

 private:
  Storage& storage_;
  std::uint64_t size_;
  unsigned owner_ = 0;
};

template <class Row>
class MergedRows<Lane, Row> {
 public:
  struct Storage {};

  __device__ MergedRows(const Lane& /*team*/, Storage& /*storage*/, const Row& row) : row_(row) {}

  __device__ std::uint64_t size() const { return row_.size; }

  __device__ RowEntry<Row> seek(std::uint64_t index) const {
    return {row_, static_cast<std::uint32_t>(index)};
  }

 private:
  Row row_;
};

}  // namespace flashover::gpu
