// Small operations on text that all readers share.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

namespace flashover {

inline bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r'; }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

// Digits, of any number, after an optional minus sign.
inline bool is_integer(std::string_view name) {
  if (name.starts_with('-')) name.remove_prefix(1);
  return !name.empty() && std::all_of(name.begin(), name.end(), is_digit);
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

std::string_view trim_slowly(std::string_view text);

// Without the blanks, line ends, no-break spaces and byte-order marks at either end.
inline std::string_view trim(std::string_view text) {
  const auto is_plain = [](char c) { return c > ' ' && c < 0x7F; };
  return text.empty() || (is_plain(text.front()) && is_plain(text.back())) ? text
                                                                           : trim_slowly(text);
}

std::string lower_case(std::string_view text);

// In lower case, without its dot.
std::string file_extension(std::string_view path);

// Removes the first line from `text` and returns it, without its line feed.
std::string_view take_line(std::string_view& text);

// Removes the first run of characters other than blanks from `line`, and returns it.
std::string_view take_word(std::string_view& line);

// The length of the valid UTF-8 character that starts `text`, or 0.
std::size_t utf8_length(std::string_view text);
bool is_utf8(std::string_view text);
void append_utf8(std::string& text, char32_t character);

// 'text', shortened if long, for a message.
std::string excerpt(std::string_view text);

// "1 node", "12,345 nodes".
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace flashover
