// Finds the GPUs of this machine, without starting a context on any.
#include <fmt/core.h>

#include "cuda/check.hpp"
#include "cuda/cuda_backend.hpp"

namespace flashover {
namespace {

constexpr int kLeastCapability = 75;

std::string version_text(int version) {
  return fmt::format("{}.{}", version / 1000, version % 1000 / 10);
}

std::string problem_with(int ordinal, const cudaDeviceProp& properties) {
  if (properties.major * 10 + properties.minor < kLeastCapability) {
    return fmt::format("the kernels need sm_{} or later", kLeastCapability);
  }
  int mode = 0;
  gpu::check(cudaDeviceGetAttribute(&mode, cudaDevAttrComputeMode, ordinal),
             "cudaDeviceGetAttribute");
  return mode == cudaComputeModeProhibited ? "the GPU's compute mode is set to prohibited" : "";
}

DeviceInfo describe(int ordinal, int driver_version) {
  cudaDeviceProp properties{};
  gpu::check(cudaGetDeviceProperties(&properties, ordinal), "cudaGetDeviceProperties");
  return {ordinal,
          fmt::format("{}, sm_{}{}, {} SMs, {} MiB, driver for CUDA {}, runtime {}",
                      properties.name, properties.major, properties.minor,
                      properties.multiProcessorCount, properties.totalGlobalMem >> 20,
                      version_text(driver_version), version_text(CUDART_VERSION)),
          problem_with(ordinal, properties)};
}

std::vector<DeviceInfo> list_gpus() {
  int driver_version = 0;
  gpu::check(cudaDriverGetVersion(&driver_version), "cudaDriverGetVersion");
  if (driver_version == 0) throw Error("no NVIDIA driver is installed");
  // A runtime works with any driver of its own major version.
  if (driver_version / 1000 < CUDART_VERSION / 1000) {
    throw Error(fmt::format("the NVIDIA driver supports CUDA {}, and this program was built for {}",
                            version_text(driver_version), version_text(CUDART_VERSION)));
  }
  int count = 0;
  gpu::check(cudaGetDeviceCount(&count), "cudaGetDeviceCount");
  if (count == 0) throw Error("the NVIDIA driver finds no GPU");
  std::vector<DeviceInfo> gpus(count);
  for (int ordinal = 0; ordinal < count; ++ordinal)
    gpus[ordinal] = describe(ordinal, driver_version);
  return gpus;
}

}  // namespace

std::vector<DeviceInfo> cuda_devices() {
  try {
    return list_gpus();
  } catch (const Error& error) {
    return {{{}, "", error.what()}};
  }
}

}  // namespace flashover
