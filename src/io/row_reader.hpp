// Splits text into rows of cells: CSV and its relatives, or words between blanks.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text.hpp"

namespace flashover {

inline constexpr char kBlanks = ' ';  // As a separator: any run of spaces and tabs.

struct Dialect {
  char separator = kBlanks;
  bool hash_names = false;  // #word is a name, as hashtags are, and starts no comment.
};

// Cells are trimmed and unquoted, and stay valid as long as their reader. Empty ones at the end of
// a row are dropped.
struct Row {
  std::string_view line;
  std::vector<std::string_view> cells;

  std::size_t size() const { return cells.size(); }
  std::string_view operator[](std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }
};

class RowReader {
 public:
  // Reads `part`, which lies within `text` and starts a line.
  RowReader(const Text& text, std::string_view part, Dialect dialect)
      : text_(&text), rest_(part), dialect_(dialect) {}

  // Passes over comments and rows without content. Returns false at the end.
  bool next(Row& row);

  // The next line as a row, even if it is empty or looks like a comment.
  void take(Row& row) { split(take_bounded_line(), row); }

  // What is still unread, for a caller that has a quicker way through plain lines.
  std::string_view& rest() { return rest_; }

  // The comments passed over that could be rows whose first name starts with # or %.
  std::uint64_t doubtful_comments() const { return doubtful_comments_; }

 private:
  std::string_view take_bounded_line();
  bool is_comment(std::string_view line) const;
  bool is_padding(char c) const;
  void split(std::string_view line, Row& row);
  bool take_quoted(std::string_view& line, Row& row);
  std::string_view unescape(std::string_view content);

  const Text* text_;
  std::string_view rest_;
  Dialect dialect_;
  std::deque<std::string> unescaped_;
  std::uint64_t doubtful_comments_ = 0;
};

// Removes a first line such as `sep=;` from `table`, and returns the separator that it names.
std::optional<char> take_separator_hint(std::string_view& table);

// Whether `cell` is edge data as NetworkX writes it: {'weight': 0.5}.
bool is_dictionary(std::string_view cell);

}  // namespace flashover
