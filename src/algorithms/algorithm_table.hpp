// The seed-selection algorithms, a row each. The command line and its help draw on this table.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "algorithms/selection.hpp"

namespace flashover {

struct Algorithm {
  std::string_view name;
  std::string_view summary;
  std::vector<std::string_view> options;  // Those that apply to it but not to every algorithm.
  Selection (*run)(Backend&, const SelectOptions&, Progress&);
};

// The first is the default.
std::span<const Algorithm> algorithms();

// Throws UsageError for an unknown name.
const Algorithm& find_algorithm(std::string_view name);

// Runs `algorithm`. Throws InputError unless k is from 1 to the number of nodes.
Selection select_seeds(const Algorithm& algorithm, Backend& backend, const SelectOptions& options,
                       Progress& progress);

}  // namespace flashover
