// The text formats of graphs: how to tell them apart, and a reader for each.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/reader.hpp"

namespace flashover {

struct Format {
  std::string_view name;  // For --input-format.
  std::string_view other_names;
  ParsedGraph (*read)(const ReadRequest& request);
};

// Throws UsageError for an unknown name.
const Format& format_named(std::string_view name);

// By content, and by the file's name where that leaves a doubt. Throws InputError for the formats
// that have no reader here and would otherwise be misread as edge lists.
const Format& detect_format(const ReadRequest& request);

ParsedGraph read_edge_list(const ReadRequest& request);
ParsedGraph read_adjacency_list(const ReadRequest& request);
ParsedGraph read_matrix_market(const ReadRequest& request);
ParsedGraph read_metis(const ReadRequest& request);
ParsedGraph read_pajek(const ReadRequest& request);
ParsedGraph read_gml(const ReadRequest& request);
ParsedGraph read_graphml(const ReadRequest& request);
ParsedGraph read_gexf(const ReadRequest& request);

// `named_so` says that the file's extension is that of the format.
bool looks_like_adjacency_list(const Text& text, bool named_so);
bool looks_like_bare_matrix(const Text& text, bool named_so);
bool looks_like_metis(const Text& text, bool named_so);
bool looks_like_pajek(std::string_view text);
bool looks_like_gml(std::string_view text);

// The words of a `%%MatrixMarket` line in lower case, or nothing.
std::string matrix_market_banner(std::string_view text);

}  // namespace flashover
