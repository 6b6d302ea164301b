// Writes a graph so that loading the file gives the same graph again.
#pragma once

#include <cstdint>
#include <string_view>

#include "io/load.hpp"
#include "text/output_file.hpp"

namespace flashover {

enum class OutputFormat : std::uint8_t { kEdgeList, kCsv, kGraphml, kFlo };

// By `name` (--output-format) if given, else by the extension of `path`. Throws UsageError for a
// format that is not written.
OutputFormat choose_output_format(std::string_view name, std::string_view path);

// What the weight column of a text format holds. A .flo file holds both.
enum class WeightColumn : std::uint8_t {
  kAsRead,         // The file's own, if any, with parallel edges kept apart.
  kProbabilities,  // Those of the graph, one for each arc.
};

// Leaves the commit to the caller.
void write_graph(const LoadedNetwork& network, OutputFormat format, WeightColumn column,
                 OutputFile& out, Progress& progress);

}  // namespace flashover
