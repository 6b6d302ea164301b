// The backend that runs anywhere: threads and SIMD on the host.
#pragma once

#include <memory>

#include "backend/backend.hpp"

namespace flashover {

std::unique_ptr<Backend> make_cpu_backend(Diffusion& diffusion, int threads);

}  // namespace flashover
