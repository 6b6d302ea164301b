#include "command_line.hpp"

#include <algorithm>
#include <cctype>

#include "text/escape.hpp"

namespace flashover::cli {
namespace {

bool is_plain(unsigned char c) {
  return std::isalnum(c) != 0 || std::string_view("%+,-./:@_").find(c) != std::string_view::npos;
}

// Control characters cannot be shown, so they are spelled out within $'...'.
std::string shell_word(std::string_view word) {
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return std::string(word);
  const bool is_printable = printable(word) == word;
  std::string text;
  for (const char c : word) {
    if (is_printable && c == '\'') {
      text += R"('\')";
    } else if (!is_printable && (c == '\'' || c == '\\')) {
      text += '\\';
    }
    text += c;
  }
  return (is_printable ? "'" : "$'") + printable(text) + "'";
}

}  // namespace

std::string command_line_of(const Arguments& arguments) {
  std::string options;
  for (const auto& [name, value] : arguments.given()) {
    options += ' ' + dashed(name);
    if (!option_named(arguments.command(), name)->value.empty()) options += ' ' + shell_word(value);
  }
  const std::string& graph = arguments.operand(0);
  const bool looks_like_option = graph.size() > 1 && graph.front() == '-';
  return "flashover " + std::string(arguments.command().name) + ' ' +
         shell_word(looks_like_option ? "./" + graph : graph) + options;
}

}  // namespace flashover::cli
