// Keeps node names text in what is written: no formula in a spreadsheet, no terminal command.
#pragma once

#include <string>
#include <string_view>

namespace flashover {

// `name` as a field of a CSV file. One that a spreadsheet would run as a formula is quoted and
// guarded by a leading apostrophe, which the readers take off again.
std::string csv_field(std::string_view name);

// The same for an edge list, which is for programs: quoted only where it has to be.
std::string tsv_field(std::string_view name);

// For use between double quotes. Throws Error for the control characters that XML cannot hold.
std::string xml_attribute(std::string_view name);

// The content of a quoted field without the guard that csv_field may have added.
std::string_view without_formula_guard(std::string_view field);

// `text` on one line, with control characters and invalid UTF-8 spelled out as \x1b.
std::string printable(std::string_view text);

}  // namespace flashover
