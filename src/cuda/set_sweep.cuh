// A balanced pass of a whole grid over the members of some shared sets.
#pragma once

#include <cstdint>

#include "cuda/merged_rows.cuh"
#include "cuda/set_store.hpp"

namespace flashover::gpu {

// A set's members, and a value for visit() to use on each. An empty row skips its set.
struct SetRow {
  std::uint64_t first_member;
  std::uint32_t size;
  std::int32_t value;
};

__device__ inline SetRow row_of(const SharedSets& shared, std::uint32_t set, std::int64_t value) {
  const SharedSet stored = shared.sets[set];
  return {stored.first_member, stored.size, static_cast<std::int32_t>(value)};
}

// Calls row_at(i) once for each i below `count`, and visit(value, member) for each member of that
// row. A warp takes 32 rows at a time, or fewer where that would leave other warps idle.
template <class RowAt, class Visit>
__device__ void sweep(const SharedSets& shared, std::uint32_t count, RowAt row_at, Visit visit) {
  using Rows = MergedRows<Warp, SetRow>;
  struct Storage : Warp::Storage, Rows::Storage {};
  __shared__ Storage storages[kBlockThreads / Warp::kSize];
  Storage& storage = storages[threadIdx.x / Warp::kSize];
  const Warp warp(storage);

  const std::uint32_t warps = grid_threads() / Warp::kSize;
  const std::uint32_t even_share = (count + warps - 1) / warps;
  const std::uint32_t share = even_share < Warp::kSize ? even_share : Warp::kSize;
  for (std::uint32_t first = grid_thread() / Warp::kSize * share; first < count;
       first += warps * share) {
    const std::uint32_t mine = first + Warp::rank();
    Rows rows(warp, storage, Warp::rank() < share && mine < count ? row_at(mine) : SetRow{});
    for (std::uint64_t i = Warp::rank(); i < rows.size(); i += Warp::kSize) {
      const RowEntry<SetRow> entry = rows.seek(i);
      visit(entry.row.value, shared.members[entry.row.first_member + entry.position]);
    }
    Warp::sync();
  }
}

// Starts a kernel that sweeps over at most all of the shared sets.
template <class... Parameters, class... Arguments>
void launch_sweep(const Device& device, const char* name, void (*kernel)(SharedSets, Parameters...),
                  const SharedSets& shared, const Arguments&... arguments) {
  const std::uint64_t warps = std::max<std::uint64_t>(shared.count, 1);
  launch(device, name, kernel, warps * Warp::kSize, shared, arguments...);
}

}  // namespace flashover::gpu
