// The node names in a JSON document.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/bytes.hpp"

namespace flashover {

// Reads a list of names, a list of objects with a "node", or a document that has either under
// "seeds" or "ranking".
std::vector<std::string> names_in_json(std::string_view json, const Bytes& file);

}  // namespace flashover
