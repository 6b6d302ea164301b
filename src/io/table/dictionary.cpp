#include "io/table/dictionary.hpp"

#include "io/row_reader.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

// Removes and returns the text up to the first `stop` outside quotes and brackets.
std::string_view take_until(std::string_view& text, char stop) {
  char quote = 0;
  int depth = 0;
  std::size_t at = 0;
  for (; at < text.size() && (quote != 0 || depth != 0 || text[at] != stop); ++at) {
    const char c = text[at];
    if (quote != 0) {
      at += c == '\\' ? 1 : 0;
      if (c == quote) quote = 0;
    } else if (c == '\'' || c == '"') {
      quote = c;
    } else {
      depth += static_cast<int>(c == '(' || c == '[' || c == '{');
      depth -= static_cast<int>(c == ')' || c == ']' || c == '}');
    }
  }
  const std::string_view taken = text.substr(0, at);
  text.remove_prefix(std::min(at + 1, text.size()));
  return trim(taken);
}

std::string_view unwrapped(std::string_view item) {
  if (const std::size_t open = item.find('('); item.ends_with(')') && open != item.npos) {
    item = item.substr(open + 1, item.size() - open - 2);
  }
  const bool quoted =
      item.size() >= 2 && item[0] == item.back() && contains("'\"", item.substr(0, 1));
  return quoted ? item.substr(1, item.size() - 2) : item;
}

std::string_view entries_of(std::string_view dictionary) {
  return is_dictionary(dictionary) ? dictionary.substr(1, dictionary.size() - 2) : "";
}

}  // namespace

void add_dictionary_keys(std::string_view dictionary, std::vector<std::string_view>& keys) {
  constexpr std::size_t kMostKeys = 256;
  for (std::string_view rest = entries_of(dictionary); !rest.empty() && keys.size() < kMostKeys;) {
    const std::string_view key = unwrapped(take_until(rest, ':'));
    take_until(rest, ',');
    if (std::find(keys.begin(), keys.end(), key) == keys.end()) keys.push_back(key);
  }
}

std::optional<std::string_view> dictionary_value(std::string_view dictionary,
                                                 std::string_view key) {
  for (std::string_view rest = entries_of(dictionary); !rest.empty();) {
    const bool wanted = unwrapped(take_until(rest, ':')) == key;
    const std::string_view value = take_until(rest, ',');
    if (wanted) return unwrapped(value);
  }
  return std::nullopt;
}

}  // namespace flashover
