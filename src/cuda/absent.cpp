// What a build without the CUDA toolkit has in place of the rest of this folder.
#include "cuda/cuda_backend.hpp"
#include "flashover/error.hpp"

namespace flashover {

std::vector<DeviceInfo> cuda_devices() { return {{{}, "", "this program was built without CUDA"}}; }

std::unique_ptr<Backend> make_cuda_backend(Diffusion& /*diffusion*/,
                                           const GpuOptions& /*options*/) {
  throw Error(cuda_devices().front().problem);
}

}  // namespace flashover
