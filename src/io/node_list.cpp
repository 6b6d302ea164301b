#include "io/node_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <optional>

#include "io/column_names.hpp"
#include "io/escape.hpp"
#include "io/limits.hpp"
#include "io/row_reader.hpp"
#include "io/strings.hpp"

namespace flashover {
namespace {

using Nodes = std::vector<NodeId>;

// Also undoes what a trip through a spreadsheet does to a name.
std::optional<NodeId> find_node(std::string_view name, const Sites& names) {
  for (const auto spelling : {name, without_zero_fraction(name), without_formula_guard(name)}) {
    if (const auto node = names.find(spelling)) return node;
  }
  return std::nullopt;
}

std::string unknown(std::string_view name) {
  return fmt::format("the graph has no node {}", excerpt(name));
}

Nodes as_set(Nodes nodes) {
  std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return nodes;
}

char separator_of(std::string_view line) {
  for (const char separator : {'\t', ';'}) {
    // Before the separator stands either a whole quoted cell or no quote and no comma.
    const std::string_view first = trim(line.substr(0, line.find(separator)));
    if (line.find(separator) == std::string_view::npos) continue;
    if (first.starts_with('"') ? first.ends_with('"') : !contains(first, ",")) return separator;
  }
  return ',';
}

class ListReader {
 public:
  ListReader(const Text& text, const Sites& names) : text_(text), names_(names) {}

  Nodes read() {
    skip_to_table();
    for (std::string_view rest = body_; !rest.empty();) read_line(rest);
    return std::move(nodes_);
  }

 private:
  struct Table {
    char separator;
    std::size_t column;
  };

  // Looks for a header among the lines before the first that names a node.
  void skip_to_table() {
    constexpr int kMostTitleLines = 10;
    std::string_view rest = body_;
    for (int lines = 0; lines < kMostTitleLines && !rest.empty(); ++lines) {
      const std::string_view line = take_line(rest);
      if (find_node(trim(line), names_) || std::count(line.begin(), line.end(), '"') % 2) return;
      RowReader reader(text_, line, {separator_of(line)});
      Row row;
      if (!reader.next(row)) continue;
      const auto is_node = [&](std::string_view cell) { return find_node(cell, names_); };
      const bool is_ours = row[0] == "rank" && row[1] == "node";
      if (!is_ours && std::any_of(row.cells.begin(), row.cells.end(), is_node)) return;
      if (const auto column = find_node_column(row.cells)) {
        table_ = {separator_of(line), *column};
        body_ = rest;
        return;
      }
    }
  }

  void read_line(std::string_view& rest) {
    std::string_view after = rest;
    const std::string_view line = trim(take_line(after));
    if (const auto whole = find_node(line, names_); whole && !(table_ && table_->column > 0)) {
      nodes_.push_back(*whole);
      rest = after;
      return;
    }
    // Blanks separate only numbers: two words are more likely one unknown name.
    const bool numbers = line.find_first_not_of("0123456789 ") == std::string_view::npos;
    const char separator = table_ ? table_->separator : numbers ? kBlanks : separator_of(line);
    if (is_filler(line, separator)) {
      rest = after;
      return;
    }
    if (!contains(line, "\"") && line.find(separator) == std::string_view::npos &&
        (!table_ || table_->column == 0)) {
      text_.fail(line.data(), unknown(line));
    }
    RowReader reader(text_, rest, {separator, /*hash_names=*/true});
    Row row;
    const bool found = reader.next(row);
    rest = reader.rest();
    if (found) add(row);
  }

  // A line that starts with # is a comment, unless its first cell is a name.
  bool is_filler(std::string_view line, char separator) const {
    if (line.starts_with('#') || line.starts_with('%')) {
      return !find_node(trim(line.substr(0, line.find(separator))), names_) && !could_be_name(line);
    }
    return line.find_first_not_of(",;\t \"") == std::string_view::npos || line.starts_with("```") ||
           line.starts_with("// ") || (line.starts_with("sep=") && line.size() <= 5);
  }

  // Among hashtags, an unknown #word is a mistake rather than a comment.
  bool could_be_name(std::string_view line) const {
    if (line.size() < 2 || is_blank(line[1]) || line[1] == line[0]) return false;
    for (NodeId node = 0; node < names_.names().arrays().ends.size(); ++node) {
      if (names_.names().spelling(node).starts_with(line[0])) return true;
    }
    return false;
  }

  void add(const Row& row) {
    if (table_) return add(row[table_->column], row);
    for (const std::string_view cell : row.cells) {
      if (!cell.empty()) add(cell, row);
    }
  }

  void add(std::string_view name, const Row& row) {
    const auto node = find_node(name, names_);
    if (!node) text_.fail(row.line.data(), unknown(name));
    nodes_.push_back(*node);
  }

  const Text& text_;
  const Sites& names_;
  std::string_view body_ = text_.view();
  std::optional<Table> table_;
  Nodes nodes_;
};

bool is_json(std::string_view text, const Sites& names) {
  text = trim(text);
  if (!text.starts_with('{') && !text.starts_with('[')) return false;
  const std::string_view line = take_line(text);
  return !names.find(trim(line)) && !names.find(trim(line.substr(0, line.find(','))));
}

// A list of names, of objects with a "node", or a document that has one under "seeds".
Nodes read_json(const Text& text, const Sites& names) {
  using Json = nlohmann::json;
  const auto limit_nesting = [&](int depth, Json::parse_event_t, const Json&) {
    if (depth > kMaxNesting) text.file().fail("the JSON is nested too deeply");
    return true;
  };
  const Json document = Json::parse(text.view(), limit_nesting, /*allow_exceptions=*/false);
  if (document.is_discarded()) text.file().fail("the JSON is malformed or cut short");
  const Json& seeds = document.contains("seeds") ? document["seeds"] : document;
  if (!seeds.is_array()) text.file().fail("the JSON holds no list of \"seeds\"");
  Nodes nodes;
  for (const Json& seed : seeds) {
    const Json& entry = seed.contains("node") ? seed["node"] : seed;
    const std::string name = entry.is_string() ? entry.get<std::string>() : entry.dump();
    const auto node = find_node(name, names);
    if (!node) text.file().fail(unknown(name));
    nodes.push_back(*node);
  }
  return nodes;
}

}  // namespace

std::vector<NodeId> parse_node_list(std::string_view text, const Sites& names) {
  if (const auto node = find_node(trim(text), names)) return {*node};
  // The leading comma keeps a first name such as #tag from starting a comment.
  const Text list(copy_bytes("the node list", fmt::format(",{}", text)));
  RowReader reader(list, list.view(), {',', /*hash_names=*/true});
  Nodes nodes;
  for (Row row; reader.next(row);) {
    for (const std::string_view name : row.cells) {
      if (name.empty()) continue;
      const auto node = find_node(name, names);
      if (!node) throw InputError(printable(unknown(name)));
      nodes.push_back(*node);
    }
  }
  if (nodes.empty()) throw InputError("the node list names no node");
  return as_set(std::move(nodes));
}

std::vector<NodeId> read_node_list(const std::string& path, const Sites& names) {
  Progress unwatched;
  return read_node_list(read_bytes(path, unwatched), names);
}

std::vector<NodeId> read_node_list(Bytes file, const Sites& names) {
  const Text text(std::move(file));
  Nodes nodes =
      is_json(text.view(), names) ? read_json(text, names) : ListReader(text, names).read();
  if (nodes.empty()) text.file().fail("the file names no node");
  return as_set(std::move(nodes));
}

}  // namespace flashover
