// Edge data as NetworkX writes it, a Python dictionary: {'weight': 0.5, 'kind': 'friend'}.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace flashover {

// Adds the keys that `keys` lacks.
void add_dictionary_keys(std::string_view dictionary, std::vector<std::string_view>& keys);

// Without quotes, or a wrapper such as np.float64().
std::optional<std::string_view> dictionary_value(std::string_view dictionary, std::string_view key);

}  // namespace flashover
