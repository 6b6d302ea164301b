#pragma once

#include "flashover/export.hpp"

namespace flashover {

// Of the library that is loaded, such as "0.1.0".
FLASHOVER_API const char* version();

}  // namespace flashover
