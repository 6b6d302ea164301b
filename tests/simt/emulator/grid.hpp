// Runs the blocks of one launch.
#pragma once

#include <vector_types.h>

#include <functional>

extern dim3 gridDim;
extern dim3 blockDim;

namespace simt {

struct Grid {
  dim3 blocks;
  dim3 threads;
  // CUB's scans have a block wait for the blocks before it, which must then have run.
  bool keeps_block_order = false;
};

void run_grid(const Grid& grid, const std::function<void()>& kernel);

}  // namespace simt
