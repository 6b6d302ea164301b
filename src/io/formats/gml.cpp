// GML: nested lists of keys and values, `graph [ node [ id 1 ] edge [ source 1 target 2 ] ]`.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>

#include "io/formats/declared_graph.hpp"
#include "io/formats/formats.hpp"
#include "io/limits.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

// A bracket, a word, or a string with its quotes. Empty at the end, and at a quote left open.
std::string_view take_token(std::string_view& text) {
  const auto is_space = [](char c) { return is_blank(c) || c == '\n'; };
  for (;; take_line(text)) {
    text = {std::find_if_not(text.begin(), text.end(), is_space), text.end()};
    if (!text.starts_with('#')) break;
  }
  std::size_t length = 1;
  if (text.starts_with('"')) {
    length = text.find('"', 1) + 1;
  } else if (!text.starts_with('[') && !text.starts_with(']')) {
    const auto ends_word = [&](char c) { return is_space(c) || c == '[' || c == ']' || c == '"'; };
    length = std::find_if(text.begin(), text.end(), ends_word) - text.begin();
  }
  const std::string_view token = text.substr(0, length);
  text.remove_prefix(length);
  return token;
}

// The character that `name` stands for between & and ;, or 0.
char32_t referenced_character(std::string_view name) {
  if (!name.starts_with('#')) {
    constexpr std::array<std::string_view, 5> kNames = {"amp", "quot", "apos", "lt", "gt"};
    return U"&\"'<>"[std::find(kNames.begin(), kNames.end(), name) - kNames.begin()];
  }
  const bool hex = name.starts_with("#x");
  std::uint32_t code = 0;
  const auto result =
      std::from_chars(name.begin() + (hex ? 2 : 1), name.end(), code, hex ? 16 : 10);
  return result.ptr == name.end() && code <= 0x10FFFF ? code : 0;
}

std::string decoded(std::string_view value) {
  constexpr std::size_t kLongestReference = 10;
  std::string text;
  for (std::size_t at = 0; at < value.size(); ++at) {
    const std::size_t length =
        value[at] == '&' ? value.substr(at + 1, kLongestReference).find(';') : value.npos;
    const char32_t character =
        length == value.npos ? 0 : referenced_character(value.substr(at + 1, length));
    if (character != 0) {
      append_utf8(text, character);
      at += length + 1;
    } else if (value[at] != '\r') {
      text += value[at];
    }
  }
  return text;
}

// The keys of a list that have a word or a string for a value.
struct Record {
  const char* place = nullptr;
  std::vector<std::pair<std::string_view, std::string_view>> fields;

  std::optional<std::string_view> operator[](std::string_view key) const {
    const auto found = std::find_if(fields.begin(), fields.end(), [&](const auto& field) {
      return field.first.size() == key.size() &&
             (field.first == key || lower_case(field.first) == key);
    });
    return found == fields.end() ? std::nullopt : std::optional(found->second);
  }
};

class Parser {
 public:
  explicit Parser(const Text& text) : text_(text), rest_(text.view()) {}

  // Calls `visit(kind, record)` for each list within the first graph, and returns the graph's own
  // record.
  template <class Visit>
  Record walk_graph(const Visit& visit) {
    for (;;) {
      const std::string_view key = take_token(rest_);
      if (key.empty()) text_.file().fail("the file has no `graph [ ... ]`");
      if (take() != "[") continue;
      if (lower_case(key) == "graph") break;
      skip_list();
    }
    Record graph;
    Record item;
    read_list(graph, [&](std::string_view kind) {
      item.place = kind.data();
      read_list(item, [&](std::string_view) { skip_list(); });
      visit(lower_case(kind), item);
    });
    return graph;
  }

  bool is_at_end() { return take_token(rest_).empty(); }

 private:
  std::string_view take() {
    const std::string_view token = take_token(rest_);
    if (!token.empty()) return token;
    text_.fail(rest_.data(), rest_.empty() ? "the file ends inside a list: it may be cut short"
                                           : "a quote is opened and never closed");
  }

  // `on_list(key)` must read each inner list.
  template <class OnList>
  void read_list(Record& record, const OnList& on_list) {
    record.fields.clear();
    for (std::string_view key = take(); key != "]"; key = take()) {
      if (key == "[" || key[0] == '"' || is_digit(key[0])) {
        text_.fail(key.data(), "expected a key, found " + excerpt(key));
      }
      const std::string_view value = take();
      if (value == "]") text_.fail(key.data(), excerpt(key) + " has no value");
      if (value == "[") {
        on_list(key);
      } else {
        record.fields.emplace_back(key,
                                   value[0] == '"' ? value.substr(1, value.size() - 2) : value);
      }
    }
  }

  void skip_list() {
    for (int depth = 1; depth > 0;) {
      const std::string_view token = take();
      depth += static_cast<int>(token == "[") - static_cast<int>(token == "]");
      if (depth > kMaxNesting) {
        text_.fail(token.data(),
                   fmt::format("lists nest deeper than the limit of {}", kMaxNesting));
      }
    }
  }

  const Text& text_;
  std::string_view rest_;
};

bool is_true(std::string_view value) { return value == "1" || lower_case(value) == "true"; }

}  // namespace

bool looks_like_gml(std::string_view text) {
  constexpr int kMostOpeningKeys = 16;
  text = text.substr(0, std::size_t{1} << 20);
  for (int keys = 0; keys < kMostOpeningKeys; ++keys) {
    const std::string_view key = take_token(text);
    const auto in_key = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    if (!std::all_of(key.begin(), key.end(), in_key)) return false;
    if (take_token(text) == "[") return lower_case(key) == "graph";
  }
  return false;
}

ParsedGraph read_gml(const ReadRequest& request) {
  // The direction and the key of the weights may come after the first edges, so look ahead.
  constexpr std::size_t kMostKeys = 256;
  std::vector<std::string_view> keys;
  Parser scout(request.text);
  const Record whole = scout.walk_graph([&](std::string_view kind, const Record& item) {
    for (const auto& [key, value] : item.fields) {
      if (kind == "edge" && !is_one_of(key, {"source", "target", "id", "directed", "key"}) &&
          keys.size() < kMostKeys && std::find(keys.begin(), keys.end(), key) == keys.end()) {
        keys.push_back(key);
      }
    }
  });
  if (!scout.is_at_end()) request.note("what follows the first graph was not read");
  const auto weight = request.choose_weight(keys);
  const std::string_view graph_directed = whole["directed"].value_or("0");

  DeclaredGraph graph(request);
  Parser(request.text).walk_graph([&](std::string_view kind, const Record& item) {
    const auto text_of = [&](std::string_view key) { return decoded(item[key].value_or("")); };
    if (kind == "node") {
      graph.add_node(text_of("id"), text_of(item["label"] ? "label" : "name"), item.place);
    } else if (kind == "edge") {
      const bool directed = is_true(item["directed"].value_or(graph_directed));
      graph.add_edge(text_of("source"), text_of("target"),
                     weight ? item[keys[*weight]] : std::nullopt, !directed, item.place);
    }
  });
  return graph.finish();
}

}  // namespace flashover
