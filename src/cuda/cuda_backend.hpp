// The backend for NVIDIA GPUs. This is the only header of the folder that others include, and it
// needs no toolkit: a build without one links absent.cpp, which finds no GPU.
#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <vector>

#include "backend/backend.hpp"
#include "backend/device_info.hpp"

namespace flashover {

// Every GPU, or one entry without a number that says why there is none.
std::vector<DeviceInfo> cuda_devices();

struct GpuOptions {
  int ordinal = 0;
  std::size_t memory_limit = std::numeric_limits<std::size_t>::max();  // In bytes.
  // Each direction's arcs go to the GPU on first use. With this, both must fit from the start.
  bool needs_room_for_all = false;
};

// This and every operation throw Error if memory runs out or a CUDA call fails.
std::unique_ptr<Backend> make_cuda_backend(Diffusion& diffusion, const GpuOptions& options);

}  // namespace flashover
