// Looks for names that are valid but were probably not meant, since each silently splits or joins
// nodes.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "graph/names.hpp"

namespace flashover {

// A note for each kind of doubt.
std::vector<std::string> doubts_about(const NodeNames& names);

// A node with the rough_appearance() of `name`.
std::optional<NodeId> find_look_alike(const NodeNames& names, std::string_view name);

// Equal for names that differ only in case, accents or typography.
std::string rough_appearance(std::string_view name);

// What a spreadsheet leaves where a formula failed, such as #N/A. It is data, and no comment.
bool starts_with_sheet_error(std::string_view text);

// A character reference or a caller can spell what no text file holds, and no name may.
bool is_writable_name(std::string_view name);

}  // namespace flashover
