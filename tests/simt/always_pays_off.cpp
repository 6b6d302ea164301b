// Makes `--backend auto` take the emulated GPU for any graph, so that a script which names no
// backend still runs the kernels.
#include "backend/pay_off.hpp"

namespace flashover {

bool gpu_pays_off(const Graph& /*graph*/, int /*cpu_threads*/) { return true; }

}  // namespace flashover
