// Numbers as people and spreadsheets write them.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace flashover {

// Either mark is read anywhere; this settles only whether 1.234 or 1,234 is the fraction.
enum class DecimalMark : std::uint8_t { kPoint, kComma };

// Reads 0.5, 0,5, 1e-3 and 5%, and also NaN and infinity. Gives nothing for other text, and for
// what the mark that is not `mark` may have grouped into thousands.
std::optional<double> parse_number(std::string_view text, DecimalMark mark = DecimalMark::kPoint);

// Under either mark.
bool is_number(std::string_view text);

// Reads 12 and 12.0. What exceeds 64 bits gives the largest value, to fail a later range check.
std::optional<std::uint64_t> parse_count(std::string_view text);

}  // namespace flashover
