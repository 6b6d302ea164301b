// Loads graphs from strings, and spells them out so that a test can state a whole graph in a line.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <string_view>

#include "io/load.hpp"
#include "io/write.hpp"
#include "support/scratch_folder.hpp"

namespace flashover::test {

using testing::HasSubstr;

// Options as on the command line, without dashes: "undirected lt weights=file columns=1,2".
LoadOptions options(std::string_view words);

LoadedNetwork load(std::string_view content, std::string_view words = "",
                   const std::string& name = "graph");

// Each node in order with its targets, as "a>b,c b>c c", or with weights, as "a>b:0.5 b".
std::string arcs(const Graph& graph);
std::string weights(const Graph& graph);
std::string arcs(std::string_view content, std::string_view words = "");
std::string weights(std::string_view content, std::string_view words = "");

// The report's notes, one a line.
std::string notes(std::string_view content, std::string_view words = "");

// The message of the InputError, or "usage: " and that of the UsageError.
std::string refusal(std::string_view content, std::string_view words = "",
                    const std::string& name = "graph");

// Names, arcs and integer weights, in both directions.
bool identical(const Graph& a, const Graph& b);

std::string written(const LoadedNetwork& network, OutputFormat format,
                    WeightColumn column = WeightColumn::kAsRead);

std::string file_content(const std::string& path);

}  // namespace flashover::test
