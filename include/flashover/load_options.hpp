#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "flashover/export.hpp"
#include "flashover/types.hpp"

namespace flashover {

// How edges become a Network.
struct LoadOptions {
  std::optional<bool> undirected = {};  // Unset: as the file says.
  bool reverse = false;
  bool simple = false;
  std::string weights = "auto";  // Or file, indegree, constant:P, trivalency, random.
  std::optional<std::uint64_t> weight_seed = {};

  // For files only.
  std::optional<bool> header = {};
  std::string columns = {};
  std::string input_format = {};

  // The model whose rules merge parallel edges. An Engine for another one weighs them again.
  Model model = Model::kIndependentCascade;

  // False frees the weight column after use: 8 bytes an edge. The network can then not be saved,
  // nor weighed again.
  bool keeps_edges = true;

  int threads = 0;  // 0 for all cores.
};

// Throws the UsageError that loading would, without waiting for a long read.
FLASHOVER_API void check_options(const LoadOptions& options);

// The values of LoadOptions::input_format.
FLASHOVER_API std::vector<std::string_view> input_format_names();

}  // namespace flashover
