// The part of the CUDA runtime that answers questions: about devices, kernels and errors.
#include <cuda_runtime_api.h>

#include <cstring>
#include <utility>

#include "last_error.hpp"
#include "machine.hpp"

namespace simt {
namespace {

// An odd number of resident blocks, so that work never divides evenly among them.
constexpr int kMultiprocessors = 3;

thread_local cudaError_t last_error = cudaSuccess;
thread_local int current_device = 0;

struct ErrorText {
  const char* name;
  const char* description;
};

ErrorText text_of(cudaError_t error) {
  switch (error) {
    case cudaErrorMemoryAllocation:
      return {"cudaErrorMemoryAllocation", "out of memory"};
    case cudaErrorIllegalAddress:
      return {"cudaErrorIllegalAddress", "an illegal memory access was encountered"};
    case cudaErrorNoDevice:
      return {"cudaErrorNoDevice", "no CUDA-capable device is detected"};
    case cudaErrorNoKernelImageForDevice:
      return {"cudaErrorNoKernelImageForDevice", "no kernel image is available"};
    default:
      return {"cudaErrorUnknown", "see the emulator's message"};
  }
}

}  // namespace

cudaError_t fail(cudaError_t error) { return last_error = error; }

}  // namespace simt

using namespace simt;

cudaError_t cudaGetLastError() { return std::exchange(last_error, cudaSuccess); }

cudaError_t cudaPeekAtLastError() { return last_error; }

const char* cudaGetErrorName(cudaError_t error) { return text_of(error).name; }

const char* cudaGetErrorString(cudaError_t error) { return text_of(error).description; }

cudaError_t cudaDriverGetVersion(int* driverVersion) {
  *driverVersion = machine().driver_version;
  return cudaSuccess;
}

// Like the real one, it leaves `count` unwritten when it fails.
cudaError_t cudaGetDeviceCount(int* count) {
  if (machine().driver_version == 0) return fail(cudaErrorInsufficientDriver);
  if (machine().devices == 0) return fail(cudaErrorNoDevice);
  *count = machine().devices;
  return cudaSuccess;
}

cudaError_t cudaGetDevice(int* device) {
  *device = current_device;
  return cudaSuccess;
}

cudaError_t cudaSetDevice(int device) {
  if (device < 0 || device >= machine().devices) return fail(cudaErrorInvalidDevice);
  current_device = device;
  return cudaSuccess;
}

cudaError_t cudaGetDeviceProperties(cudaDeviceProp* prop, int /*device*/) {
  *prop = {};
  std::strcpy(prop->name, "Emulated GPU (runs on the CPU)");
  prop->major = machine().compute_capability / 10;
  prop->minor = machine().compute_capability % 10;
  prop->totalGlobalMem = machine().memory_bytes;
  prop->multiProcessorCount = kMultiprocessors;
  return cudaSuccess;
}

cudaError_t cudaDeviceGetAttribute(int* value, cudaDeviceAttr attr, int device) {
  switch (attr) {
    case cudaDevAttrMultiProcessorCount:
      *value = kMultiprocessors;
      return cudaSuccess;
    case cudaDevAttrComputeMode:
      *value = device == machine().prohibited_device ? cudaComputeModeProhibited
                                                     : cudaComputeModeDefault;
      return cudaSuccess;
    case cudaDevAttrMaxGridDimX:
      *value = 0x7fffffff;
      return cudaSuccess;
    default:
      return fail(cudaErrorInvalidValue);
  }
}

cudaError_t cudaFuncGetAttributes(cudaFuncAttributes* attr, const void* /*func*/) {
  *attr = {};
  attr->ptxVersion = CUB_PTX_ARCH / 10;
  return cudaSuccess;
}

cudaError_t cudaOccupancyMaxActiveBlocksPerMultiprocessorWithFlags(int* numBlocks,
                                                                   const void* /*func*/,
                                                                   int /*blockSize*/,
                                                                   std::size_t /*dynamicSMemSize*/,
                                                                   unsigned /*flags*/) {
  *numBlocks = 1;
  return cudaSuccess;
}
