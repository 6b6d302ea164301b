// Help with a mistyped name.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace flashover {

// "choose from: a, b, c", after the nearest of them if one is near.
std::string advice_on(std::string_view typed, std::span<const std::string_view> names);

}  // namespace flashover
