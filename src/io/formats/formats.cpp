#include "io/formats/formats.hpp"

#include <fmt/format.h>

#include <array>

#include "flashover/load_options.hpp"
#include "io/table/layout.hpp"
#include "text/escape.hpp"
#include "text/spelling.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

constexpr std::array<Format, 8> kFormats = {{
    {"edgelist", "edges csv tsv txt snap konect inf", read_edge_list},
    {"adjlist", "adj adjacency adjacencylist", read_adjacency_list},
    {"mtx", "mm matrixmarket", read_matrix_market},
    {"metis", "graph chaco", read_metis},
    {"pajek", "net paj", read_pajek},
    {"gml", "", read_gml},
    {"graphml", "", read_graphml},
    {"gexf", "", read_gexf},
}};

const Format* find_format(std::string_view name) {
  for (const Format& format : kFormats) {
    if (name == format.name) return &format;
    for (std::string_view others = format.other_names; !others.empty();) {
      if (take_word(others) == name) return &format;
    }
  }
  return nullptr;
}

// The format that the file's extension suggests, or nothing.
std::string_view name_suggests(std::string_view path) {
  std::string extension = file_extension(path);
  if (is_one_of(extension, {"gz", "zst"})) {
    extension = file_extension(path.substr(0, path.rfind('.')));
  }
  const Format* const format = find_format(extension);
  return format == nullptr ? "" : format->name;
}

// Cut short, and in lower case.
std::string first_statement(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = trim(take_line(text));
    if (!line.empty() && line[0] != '%' && line[0] != '#' && !line.starts_with("//")) {
      return lower_case(line.substr(0, 200));
    }
  }
  return {};
}

std::string_view xml_format(const Text& text) {
  const std::string_view start = text.view().substr(0, std::size_t{1} << 20);
  const auto first_of = [&](const std::string& tag) {
    return std::min(start.find('<' + tag), start.find(':' + tag + ' '));
  };
  if (first_of("graphml") < first_of("gexf")) return "graphml";
  if (first_of("gexf") != std::string_view::npos) return "gexf";
  if (contains(lower_case(start), "<html")) {
    text.file().fail("this is a web page; download the raw file");
  }
  text.file().fail(contains(start, "spreadsheet") ? "this is an Excel workbook; save as CSV"
                                                  : "this XML is neither GraphML nor GEXF");
}

// Lines of `c comment`, then `p edge 5 6`.
bool is_dimacs(std::string_view text) {
  std::string_view line;
  std::string_view kind = "c";
  while (!text.empty() && (kind == "c" || kind.empty())) kind = take_word(line = take_line(text));
  return kind == "p" && is_one_of(take_word(line), {"edge", "edges", "col", "sp", "max", "min"}) &&
         parse_count(take_word(line)) && parse_count(take_word(line));
}

// Lines of `1 Label`, counting up, then a lone #.
bool is_tgf(std::string_view text) {
  bool has_label = false;
  for (std::uint64_t number = 1; !text.empty() && (has_label || number < 100); ++number) {
    std::string_view line = trim(take_line(text));
    if (line == "#") return has_label;
    if (parse_count(take_word(line)) != number) return false;
    has_label |= !line.empty() && !is_number(take_word(line));
  }
  return false;
}

// Blocks of `# node`, then a line for each neighbour: its name, and perhaps a fraction.
bool is_lgl(std::string_view text) {
  int blocks = 0;
  bool is_after_head = false;
  for (int lines = 0; lines < 100 && !text.empty(); ++lines) {
    std::string_view line = take_line(text);
    const bool is_head = take_word(line) == "#";
    const std::string_view second = take_word(line);
    const bool fits =
        is_head ? !second.empty()
                : lines > 0 && (second.empty() ||
                                (is_number(second) && !is_integer(without_zero_fraction(second))));
    if (!fits || !trim(line).empty()) return false;
    blocks += is_after_head && !is_head ? 1 : 0;
    is_after_head = is_head;
  }
  return blocks >= 2;
}

// The name of a format that has no reader here, or nothing.
std::string_view unread_format(std::string_view text, std::string_view statement) {
  std::string_view words = statement;
  const std::string_view first = take_word(words);
  const bool opens_block = contains(text.substr(0, 4096), "{");
  if (is_one_of(first, {"digraph", "graph", "strict", "digraph{", "graph{"}) && opens_block &&
      !contains(statement, "{'") && !contains(statement, "{}")) {
    return "Graphviz DOT";
  }
  if (statement.starts_with("nodedef>")) return "GDF";
  if (statement.starts_with("(tlp")) return "Tulip";
  if (first == "dl" && (words.empty() || contains(words, "="))) return "UCINET DL";
  if (is_dimacs(text)) return "DIMACS";
  if (is_tgf(text)) return "TGF";
  if (is_lgl(text)) return "LGL";
  const bool bracketed = statement.starts_with('{') || statement.starts_with('[');
  const std::string_view inside = bracketed ? trim(statement.substr(1)).substr(0, 1) : "";
  const bool list = statement.starts_with('[') && trim(text).ends_with(']') && contains(text, ",");
  return bracketed && (inside.empty() || contains("\"{[", inside) || list) ? "JSON" : "";
}

// For formats that say what they are.
std::string_view marked_format(const Text& text) {
  const std::string statement = first_statement(text.view());
  for (const std::string_view opening : {"<?xml", "<!", "<graphml", "<gexf", "<html"}) {
    if (statement.starts_with(opening)) return xml_format(text);
  }
  if (looks_like_pajek(text.view())) return "pajek";
  if (!matrix_market_banner(text.view()).empty()) return "mtx";
  if (looks_like_gml(text.view())) return "gml";
  if (const std::string_view other = unread_format(text.view(), statement); !other.empty()) {
    text.file().fail(fmt::format(
        "this looks like {}, which is not read; save the graph as CSV or GraphML (or force "
        "--input-format edgelist)",
        other));
  }
  return {};
}

// For formats that are only rows of words.
std::string_view shaped_format(const ReadRequest& request) {
  const Text& text = request.text;
  const std::string_view suggested = name_suggests(text.file().name);
  if (request.header) return "edgelist";
  if (looks_like_metis(text, suggested == "metis")) return "metis";
  if (looks_like_bare_matrix(text, suggested == "mtx")) return "mtx";
  if (!request.columns && looks_like_adjacency_list(text, suggested == "adjlist")) return "adjlist";
  // Such a file is damaged, and its own reader can say how.
  if (is_one_of(suggested, {"gml", "graphml", "gexf"}) &&
      text.view().substr(0, 4096).find_first_of("<[") != std::string_view::npos) {
    return suggested;
  }
  return "edgelist";
}

}  // namespace

const Format& format_named(std::string_view name) {
  if (const Format* const format = find_format(column_key(name))) return *format;
  throw UsageError(printable(fmt::format("--input-format cannot be {}; {}", excerpt(name),
                                         advice_on(name, input_format_names()))));
}

std::vector<std::string_view> input_format_names() {
  std::vector<std::string_view> names(kFormats.size() + 1, "flo");
  std::ranges::transform(kFormats, names.begin(), &Format::name);
  return names;
}

const Format& detect_format(const ReadRequest& request) {
  // Whatever the names in our own files look like.
  const std::string_view text = request.text.view();
  if (text.starts_with(kEdgeListSignature) || text.starts_with("source,target,"))
    return format_named("edgelist");
  if (const std::string_view marked = marked_format(request.text); !marked.empty()) {
    return format_named(marked);
  }
  const std::string_view shaped = shaped_format(request);
  if (shaped != "edgelist") {
    request.note(fmt::format("the format {} was guessed; --input-format overrides it", shaped));
  }
  return format_named(shaped);
}

}  // namespace flashover
