// Tells which of the two orders of names applies.
#pragma once

#include "graph/names.hpp"

namespace flashover {

// For names that are not empty.
bool are_all_integers(const NodeNames::Arrays& names);

}  // namespace flashover
