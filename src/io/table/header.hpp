// Finds the row that names a table's columns, so that no header becomes an edge and no edge a
// header.
#pragma once

#include <optional>
#include <span>

#include "io/reader.hpp"
#include "io/row_reader.hpp"

namespace flashover {

// The index of the header in `rows`; any rows above it are titles. Throws InputError, naming
// --header, where a row could as well be either.
std::optional<std::size_t> find_header(std::span<const Row> rows, const ReadRequest& request);

// Whether the first row is 0,1 or 0,1,2 as pandas heads nameless columns, and unlike the edges
// below.
bool numbers_its_columns(std::span<const Row> rows);

// Whether a name in the first of `rows` comes again in a later one.
bool first_names_recur(std::span<const Row> rows, EndpointColumns columns);

// The position that an entry of --columns gives, from 0; nothing for a name.
std::optional<std::size_t> column_position(std::string_view entry);

}  // namespace flashover
