#pragma once

#include "flashover/rules/draws.hpp"

namespace flashover {

// A product that is rounded before anything is added to it, on a GPU as on the host.
FLASHOVER_HOST_DEVICE double unfused_product(double a, double b) {
#ifdef __CUDA_ARCH__
  return __dmul_rn(a, b);
#else
  return a * b;
#endif
}

}  // namespace flashover
