#include "flashover/version.hpp"

namespace flashover {

const char* version() { return FLASHOVER_VERSION; }

}  // namespace flashover
