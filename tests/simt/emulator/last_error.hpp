// The runtime's memory of a failed call.
#pragma once

#include <cuda_runtime_api.h>

namespace simt {

// Returns `error`, and keeps it until cudaGetLastError() takes it.
cudaError_t fail(cudaError_t error);

}  // namespace simt
