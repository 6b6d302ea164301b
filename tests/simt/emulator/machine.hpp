// The emulated computer, as a test sets it up.
#pragma once

#include <cuda_runtime_api.h>

#include <cstddef>
#include <map>
#include <optional>

namespace simt {

struct Machine {
  Machine();  // Reads the environment variables SIMT_SEED and SIMT_DEVICES.

  // Unless 0, blocks and threads run in a random order drawn from it.
  unsigned shuffle_seed = 0;

  int driver_version = CUDART_VERSION;  // 0 if there is none.
  int devices = 1;
  int compute_capability = 80;
  int prohibited_device = -1;  // The one whose compute mode admits nobody.
  std::size_t memory_bytes = std::size_t{256} << 20;

  // Faults.
  std::optional<int> allocations_before_failure;  // Just one fails, on the device or pinned.
  cudaError_t launch_fault = cudaSuccess;         // What every launch ends in.
  cudaError_t kernel_fault = cudaSuccess;         // What every wait for a kernel ends in.
  std::size_t corrupted_download_bytes = 0;       // Downloads of this size get a bit flipped.

  std::map<int, int> launches;  // So far, by device.
};

Machine& machine();

// Device allocations, pinned allocations and streams that have not been given back.
int open_resources();

// Whether the environment variable SIMT_FAULT names this FILE:LINE. The barrier or atomic there is
// then left out, which shows whether the tests would notice.
bool is_planted_fault(const char* file, int line);

}  // namespace simt
