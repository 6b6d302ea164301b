#include "text/escape.hpp"

#include <fmt/format.h>

#include "flashover/error.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

// A name that looks guarded already needs a guard too, or reading would take off its own.
bool needs_guard(std::string_view name) {
  const std::size_t start = name.find_first_not_of('\'');
  return start != std::string_view::npos && contains("=+-@\t\r", name.substr(start, 1)) &&
         !is_integer(name.substr(start));
}

std::string field(std::string_view name, std::string_view separators, bool guarded) {
  const bool plain = !guarded && !name.empty() && trim(name) == name &&
                     name.find_first_of(separators) == std::string_view::npos &&
                     name.find_first_of("\"\r\n") == std::string_view::npos &&
                     !contains("#%{`/", name.substr(0, 1));
  if (plain) return std::string(name);
  std::string quoted = guarded ? "\"'" : "\"";
  for (const char c : name) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

// C0 and C1 controls, and the marks that reorder text on display.
bool is_control(std::string_view character) {
  return character < " " || (character >= "\x7F" && character < "\u00A0") ||
         (character > "\u2029" && character < "\u202F") ||
         (character > "\u2065" && character < "\u206A");
}

}  // namespace

std::string csv_field(std::string_view name) { return field(name, ",;|\t", needs_guard(name)); }

std::string tsv_field(std::string_view name) {
  const bool quoted = field(name, "\t", false) != name;
  return field(name, "\t", quoted && name.starts_with('\'') && needs_guard(name));
}

std::string xml_attribute(std::string_view name) {
  std::string escaped;
  for (const unsigned char c : name) {
    if (c < ' ' && c != '\t' && c != '\n') {
      throw Error(printable(fmt::format("XML cannot hold the name {}; write CSV", excerpt(name))));
    }
    if (c < ' ' || c == '&' || c == '<' || c == '>' || c == '"') {
      escaped += fmt::format("&#{};", c);
    } else {
      escaped += static_cast<char>(c);
    }
  }
  return escaped;
}

std::string_view without_formula_guard(std::string_view field) {
  return field.starts_with('\'') && needs_guard(field) ? field.substr(1) : field;
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    const std::string_view character = text.substr(0, std::max<std::size_t>(length, 1));
    if (length > 0 && !is_control(character)) {
      shown += character;
    } else {
      for (const unsigned char byte : character) shown += fmt::format("\\x{:02x}", byte);
    }
    text.remove_prefix(character.size());
  }
  return shown;
}

}  // namespace flashover
