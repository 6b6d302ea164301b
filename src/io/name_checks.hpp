// Looks for names that are valid but were probably not meant, since each silently splits or joins
// nodes.
#pragma once

#include <string>
#include <vector>

#include "graph/names.hpp"

namespace flashover {

// A note for each kind of doubt.
std::vector<std::string> doubts_about(const NodeNames& names);

}  // namespace flashover
