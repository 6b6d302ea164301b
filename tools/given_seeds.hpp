// Seed sets that the user gives.
#pragma once

#include <vector>

#include "arguments.hpp"
#include "flashover/node_files.hpp"

namespace flashover::cli {

// --seeds and --seeds-file.
std::vector<Option> given_seeds_options();

// What those options and --seed-sets give, in the order typed. Each is named by its list, its path,
// or its path and line.
std::vector<NamedSeeds> read_given_seeds(const Arguments& arguments, const SiteNames& names);

}  // namespace flashover::cli
