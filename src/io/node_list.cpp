#include "io/node_list.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <unordered_set>

#include "io/column_names.hpp"
#include "io/json_list.hpp"
#include "io/node_finder.hpp"
#include "io/row_reader.hpp"
#include "text/escape.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

using Nodes = std::vector<NodeId>;

constexpr int kMostTitleLines = 10;

Nodes without_repeats(const Nodes& nodes) {
  std::unordered_set<NodeId> seen(nodes.size());
  Nodes distinct;
  for (const NodeId node : nodes) {
    if (seen.insert(node).second) distinct.push_back(node);
  }
  return distinct;
}

// Outside quotes. A tab or semicolon outranks a later comma, which may be part of a name.
std::optional<char> separator_of(std::string_view line) {
  bool quoted = false;
  bool has_semicolon = false;
  for (const char c : line) {
    quoted ^= c == '"';
    if (quoted) continue;
    if (c == '\t') return c;
    has_semicolon |= c == ';';
    if (c == ',') return has_semicolon ? ';' : ',';
  }
  if (has_semicolon) return ';';
  return quoted ? std::optional(',') : std::nullopt;
}

// seeds, seed1 or "Seed 2".
bool heads_seeds(std::string_view cell) {
  std::string key = column_key(cell);
  std::erase_if(key, is_digit);
  return is_one_of(key, {"seed", "seeds", "seedset", "seedsets"});
}

// Takes the names off the front of a file, a line at a time.
class LineReader {
 public:
  // With `splits_words`, blanks separate any names. Without, they separate only numbers, since two
  // words are more likely one unknown name.
  LineReader(const Text& text, const NodeFinder& finder, bool splits_words)
      : text_(text),
        finder_(finder),
        splits_words_(splits_words),
        names_have_blanks_(finder.has_name_with_blank()) {}

  std::string_view rest() const { return rest_; }

  // Looks for a header among the lines before the first that names a node.
  void skip_header() {
    std::string_view rest = rest_;
    for (int lines = 0; lines < kMostTitleLines && !rest.empty(); ++lines) {
      const std::string_view line = take_line(rest);
      if (finder_.find(trim(line)) || std::count(line.begin(), line.end(), '"') % 2) return;
      if (contains(line, "{")) return;  // JSON has a "node" too.
      const char separator = separator_.value_or(separator_of(line).value_or(','));
      RowReader reader(text_, line, {separator});
      Row row;
      if (!reader.next(row)) continue;
      const auto is_node = [&](std::string_view cell) { return !!finder_.find(cell); };
      const bool is_ours = row[0] == "rank" && row[1] == "node";
      const bool is_indexed = heads_indexed_list(row, rest, separator);
      if (!is_ours && !is_indexed && std::ranges::any_of(row.cells, is_node)) return;
      const auto column = is_indexed ? 1 : find_node_column(row.cells);
      if (column) rest_ = rest;
      if (column && row.size() > 1) {
        column_ = column;
        width_ = row.size();
        separator_ = separator;
        return;
      }
    }
  }

  // The same above seed sets, where any other line of unknown names may be a mistyped set.
  void skip_header_of_sets() {
    std::string_view rest = rest_;
    for (int lines = 0; lines < kMostTitleLines && !rest.empty(); ++lines) {
      const std::string_view line = trim(take_line(rest));
      if (finder_.find(line) || std::count(line.begin(), line.end(), '"') % 2) return;
      RowReader reader(text_, line, {separator_for(line), finder_.has_name_starting_with('#')});
      Row row;
      if (!reader.next(row)) continue;
      if (std::ranges::any_of(row.cells, [&](auto cell) { return !!finder_.find(cell); })) return;
      if (!std::ranges::all_of(row.cells, heads_seeds)) continue;
      rest_ = rest;
      return;
    }
  }

  void read_line(Nodes& nodes) {
    std::string_view after = rest_;
    const std::string_view line = trim(take_line(after));
    const auto whole = column_.value_or(0) == 0 ? finder_.find(line) : std::nullopt;
    if (whole) nodes.push_back(*whole);
    if (whole || finder_.is_filler(line)) {
      rest_ = after;
      return;
    }
    const char separator = separator_for(line);
    if (!contains(line, "\"") && line.find(separator) == std::string_view::npos &&
        separator != kBlanks && column_.value_or(0) == 0) {
      text_.fail(line.begin(), finder_.complaint(line));
    }
    RowReader reader(text_, rest_, {separator, finder_.has_name_starting_with('#')});
    Row row;
    reader.take(row);
    rest_ = reader.rest();
    if (column_ && row.size() > width_) text_.fail(line.begin(), "more fields than the header has");
    if (column_) return nodes.push_back(finder_.require(row[*column_], text_, line.begin()));
    if (separator == kBlanks && names_have_blanks_) refuse_split_names(row);
    for (const std::string_view cell : row.cells) {
      if (!cell.empty()) nodes.push_back(finder_.require(cell, text_, line.begin()));
    }
  }

 private:
  // pandas and R number the rows under an empty heading, and head a nameless list with 0 or x.
  bool heads_indexed_list(const Row& row, std::string_view rest, char separator) const {
    if (row.size() != 2 || !row[0].empty() || (row[1] != "0" && finder_.find(row[1]))) return false;
    RowReader reader(text_, rest, {separator});
    Row next;
    return reader.next(next) && next.size() == 2 && is_integer(next[0]);
  }

  char separator_for(std::string_view line) const {
    if (separator_) return *separator_;
    const std::optional<char> separator = separator_of(line);
    const bool numbers = line.find_first_not_of("0123456789.@- \t") == std::string_view::npos;
    if (!numbers && !splits_words_) return separator.value_or(',');
    return separator == '\t' && !names_have_blanks_ ? kBlanks : separator.value_or(kBlanks);
  }

  void refuse_split_names(const Row& row) const {
    constexpr std::size_t kMostWords = 8;
    if (contains(row.line, "\"")) return;
    for (std::size_t first = 0; first < row.size(); ++first) {
      for (std::size_t last = first + 1; last < std::min(first + kMostWords, row.size()); ++last) {
        const std::string_view words(row[first].begin(), row[last].end());
        if (!finder_.find(words)) continue;
        text_.fail(row.line.begin(),
                   fmt::format("{} may be one name or several; put commas between the names",
                               excerpt(words)));
      }
    }
  }

  const Text& text_;
  const NodeFinder& finder_;
  bool splits_words_;
  bool names_have_blanks_;
  std::string_view rest_ = text_.view();
  std::optional<char> separator_ = take_separator_hint(rest_);
  std::optional<std::size_t> column_;  // Of the names, under a header.
  std::size_t width_ = 0;
};

// Without any comments or Markdown fence around it. Empty for other text.
std::string_view json_in(std::string_view text, const NodeFinder& finder) {
  std::string_view line;
  for (std::string_view rest = text; !rest.empty(); text = rest) {
    line = trim(take_line(rest));
    if (!finder.is_filler(line)) break;
  }
  if (!line.starts_with('{') && !line.starts_with('[')) return {};
  if (finder.find(line) || finder.find(trim(line.substr(0, line.find_first_of(",;\t"))))) return {};
  text = trim(text);
  return text.substr(0, text.size() - (text.ends_with("```") ? 3 : 0));
}

Bytes read_unwatched(const std::string& path) {
  Progress unwatched;
  return read_bytes(path, unwatched);
}

}  // namespace

std::vector<NodeId> parse_node_list(std::string_view text, const Sites& sites) {
  const NodeFinder finder(sites);
  if (const auto node = finder.find(trim(text))) return {*node};
  // The leading comma keeps a first name such as #tag from starting a comment.
  const Text list(copy_bytes("the node list", fmt::format(",{}", text)));
  RowReader reader(list, list.view(), {',', /*hash_names=*/true});
  Nodes nodes;
  for (Row row; !reader.rest().empty();) {
    reader.take(row);
    for (const std::string_view name : row.cells) {
      if (name.empty()) continue;
      const auto node = finder.find(name);
      if (!node) throw InputError(printable(finder.complaint(name)));
      nodes.push_back(*node);
    }
  }
  if (nodes.empty()) throw InputError("the node list names no node");
  return without_repeats(nodes);
}

std::vector<NodeId> read_node_list(const std::string& path, const Sites& sites, IfEmpty if_empty) {
  return read_node_list(read_unwatched(path), sites, if_empty);
}

std::vector<NodeId> read_node_list(Bytes file, const Sites& sites, IfEmpty if_empty) {
  const Text text(std::move(file));
  const NodeFinder finder(sites);
  Nodes nodes;
  if (const std::string_view json = json_in(text.view(), finder); !json.empty()) {
    for (const std::string& name : names_in_json(json, text.file())) {
      const auto node = finder.find(name);
      if (!node) text.file().fail(finder.complaint(name));
      nodes.push_back(*node);
    }
  } else {
    LineReader reader(text, finder, /*splits_words=*/false);
    reader.skip_header();
    while (!reader.rest().empty()) reader.read_line(nodes);
  }
  if (nodes.empty() && if_empty == IfEmpty::kRefuse) text.file().fail("the file names no node");
  return without_repeats(nodes);
}

std::vector<ListedSet> read_seed_sets(const std::string& path, const Sites& sites) {
  return read_seed_sets(read_unwatched(path), sites);
}

std::vector<ListedSet> read_seed_sets(Bytes file, const Sites& sites) {
  const Text text(std::move(file));
  const NodeFinder finder(sites);
  LineReader reader(text, finder, /*splits_words=*/true);
  reader.skip_header_of_sets();
  std::vector<ListedSet> sets;
  for (std::uint64_t line = text.line_of(reader.rest().begin()); !reader.rest().empty();) {
    const char* const start = reader.rest().begin();
    Nodes nodes;
    reader.read_line(nodes);
    if (!nodes.empty()) sets.push_back({line, without_repeats(nodes)});
    line += count_line_feeds({start, reader.rest().begin()});
  }
  if (sets.empty()) text.file().fail("the file holds no seed set");
  return sets;
}

}  // namespace flashover
