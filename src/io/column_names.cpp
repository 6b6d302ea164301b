#include "io/column_names.hpp"

#include <vector>

#include "text/strings.hpp"

namespace flashover {
namespace {

// Each list holds its most telling words first.
constexpr std::string_view kEndpointPairs =
    "source target  from to  src dst  src dest  src tgt  src trg  src target  source destination  "
    "source dest  source sink  origin destination  origin dest  sender receiver  sender recipient  "
    "startnode endnode  startid endid  influencer influenced  ego alter  quelle ziel  von nach  "
    "origen destino  "
    "source cible";
constexpr std::string_view kWeightWords =
    "weight weights edgeweight probability prob proba influence strength p w wt value values count "
    "frequency freq capacity rating score trust sign gewicht poids peso";
constexpr std::string_view kNodeWords =
    "node nodes nodeid seed seeds vertex id ids name names user userid username label";
constexpr std::string_view kRoleWords =
    "node vertex id name user person people member account author actor character agent customer "
    "follower followee followed following friend employee manager parent child citing cited paper "
    "caller callee rater ratee truster trustor trustee retweeter retweeted mentioned item page "
    "first second left right head tail numeric screen source target from to column col";

std::vector<std::string> keys_of(ColumnNames names) {
  std::vector<std::string> keys;
  for (const std::string_view name : names) keys.push_back(column_key(name));
  return keys;
}

std::optional<std::size_t> position(const std::vector<std::string>& keys, std::string_view key) {
  const auto found = std::find(keys.begin(), keys.end(), key);
  return found == keys.end() ? std::nullopt : std::optional<std::size_t>(found - keys.begin());
}

std::optional<std::size_t> first_listed(ColumnNames names, std::string_view words) {
  const std::vector<std::string> keys = keys_of(names);
  while (!words.empty()) {
    if (const auto column = position(keys, take_word(words))) return column;
  }
  return std::nullopt;
}

bool names_a_time(std::string_view key) {
  return contains(key, "time") || contains(key, "date") || contains(key, "year");
}

// The key that pairs with `key`, where that holds the word `source`: "touser" for "fromuser".
std::optional<std::string> counterpart(std::string key, std::string_view source,
                                       std::string_view target) {
  if (!key.starts_with(source) && !key.ends_with(source)) return std::nullopt;
  // source1 is a node, and start_date is no endpoint.
  if (std::any_of(key.begin(), key.end(), is_digit) || names_a_time(key)) return std::nullopt;
  return key.replace(key.starts_with(source) ? 0 : key.size() - source.size(), source.size(),
                     target);
}

// Whether `key` is a run of listed words.
bool is_made_of(std::string_view key, std::string_view words) {
  constexpr std::size_t kLongest = 24;
  if (key.size() > kLongest) return false;
  for (std::string_view rest = words; !rest.empty();) {
    const std::string_view word = take_word(rest);
    if (key == word || (key.starts_with(word) && is_made_of(key.substr(word.size()), words))) {
      return true;
    }
  }
  return false;
}

}  // namespace

std::string column_key(std::string_view name) {
  std::string key = lower_case(name.substr(0, name.find_first_of("([", 1)));
  std::erase_if(key,
                [](char c) { return (c & 0x80) == 0 && !is_digit(c) && (c < 'a' || c > 'z'); });
  return key;
}

std::optional<std::size_t> find_column(ColumnNames names, std::string_view wanted) {
  const auto exact = std::find(names.begin(), names.end(), wanted);
  if (exact != names.end()) return exact - names.begin();
  const std::string key = column_key(wanted);
  return key.empty() ? std::nullopt : position(keys_of(names), key);
}

std::optional<EndpointColumns> find_endpoint_columns(ColumnNames names) {
  constexpr std::size_t kMostColumns = 256;
  const std::vector<std::string> keys = keys_of(names.first(std::min(names.size(), kMostColumns)));
  for (const bool exact : {true, false}) {
    for (std::string_view pairs = kEndpointPairs; !pairs.empty();) {
      const std::string_view source = take_word(pairs);
      const std::string_view target = take_word(pairs);
      for (std::size_t column = 0; column < keys.size(); ++column) {
        if (exact && keys[column] != source) continue;
        const auto key = counterpart(keys[column], source, target);
        const auto other = key ? position(keys, *key) : std::nullopt;
        if (other) return EndpointColumns{column, *other};
      }
    }
  }
  return std::nullopt;
}

std::optional<std::size_t> find_weight_column(ColumnNames names) {
  if (const auto column = first_listed(names, kWeightWords)) return column;
  const auto found = std::find_if(names.begin(), names.end(), [](std::string_view name) {
    const std::string key = column_key(name);
    return contains(key, "weight") || contains(key, "probab") || key.ends_with("prob") ||
           key.ends_with("strength");
  });
  return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
}

std::optional<std::size_t> find_node_column(ColumnNames names) {
  return first_listed(names, kNodeWords);
}

bool names_a_role(std::string_view name) {
  std::string key = column_key(name);
  std::erase_if(key, is_digit);
  if (is_made_of(key, kRoleWords)) return true;
  const bool lettered = key.ends_with('a') || key.ends_with('b');
  return lettered && is_made_of(std::string_view(key).substr(0, key.size() - 1), kRoleWords);
}

bool is_never_a_weight(std::string_view name) {
  const std::string key = column_key(name);
  return names_a_time(key) || key.ends_with("id") || key.ends_with("type") ||
         is_one_of(key, {"t", "ts", "day", "month", "key", "label", "layer", "class", "index"});
}

}  // namespace flashover
