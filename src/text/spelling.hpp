// Help with a mistyped name.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace flashover {

// The name that a few slips of the finger turn into `typed`, or else the only one that starts so.
// Case does not count, and ties go to the earlier name.
std::optional<std::string_view> nearest_name(std::string_view typed,
                                             std::span<const std::string_view> names);

// "choose from: a, b, c", after the nearest of them if one is near.
std::string advice_on(std::string_view typed, std::span<const std::string_view> names);

}  // namespace flashover
