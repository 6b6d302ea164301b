// Text and numbers for HTML and SVG.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace flashover::report {

// Safe as content and between double quotes, whatever bytes `text` holds.
std::string escaped(std::string_view text);

// At most `characters` long, with an ellipsis where the middle was. Not escaped.
std::string abridged(std::string_view text, std::size_t characters);

// In ems, generously, since the reader's font is unknown.
double width_of(std::string_view text);

// 12,345.68. What would take many digits, or show none, gets three significant ones.
std::string figure(double number, int decimals = 2);

std::string whole(double number);
std::string percent(double share);

}  // namespace flashover::report
