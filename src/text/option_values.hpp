// The values of options, from text. Whatever is wrong with one is a UsageError that names the
// option as the command line spells it.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace flashover {

inline constexpr double kUnbounded = std::numeric_limits<double>::max();

// An option as it is typed: -k, --runs.
std::string dashed(std::string_view name);

// The place of `text` among `choices`.
std::size_t choice_option(std::string_view name, std::string_view text,
                          std::span<const std::string_view> choices);

std::uint64_t whole_option(std::string_view name, std::string_view text, std::uint64_t least,
                           std::uint64_t most);

// These take 1/320 as well as decimals.
std::optional<double> parse_real(std::string_view text);
double number_option(std::string_view name, std::string_view text, double least, double most);
double positive_option(std::string_view name, std::string_view text);
double fraction_option(std::string_view name, std::string_view text);  // Above 0 and below 1.

[[noreturn]] void refuse_both(std::string_view name, std::string_view other);

}  // namespace flashover
