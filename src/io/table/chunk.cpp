#include "io/table/chunk.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "io/limits.hpp"
#include "io/name_batch.hpp"
#include "io/table/dictionary.hpp"
#include "io/table/wide_scan.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

// Stands for the previous edge's source until that has its key. Most files group edges by source.
constexpr NameKey kSameSource = ~NameKey{0};

class ChunkReader {
 public:
  ChunkReader(const TableLayout& layout, const ReadRequest& request, NameTable& names,
              EdgeList& list, Chunk& chunk)
      : layout_(layout),
        request_(request),
        names_(names),
        limit_(layout.numbered_nodes.value_or(names.direct_limit())),
        list_(list),
        chunk_(chunk),
        rows_(request.text, chunk.text, layout.dialect),
        next_(chunk.first_edge) {}

  void read() {
    const std::size_t width = layout_.weight ? 3 : 2;
    const bool plain = layout_.ends.source == 0 && layout_.ends.target == 1 && !layout_.type &&
                       layout_.weight.value_or(2) == 2 && layout_.dictionary_key.empty() &&
                       !layout_.bipartite && layout_.fewest_cells <= width &&
                       width <= layout_.most_cells;
    chunk_.values.mark = layout_.decimal_mark;
    // The quick ways stop at any line that is not of their kind, and leave it to the next.
    for (Row row;; add(row)) {
      while (plain) {
        read_numbered_lines();
        if (layout_.numbered_nodes || !read_named_lines()) break;
      }
      if (!rows_.next(row)) break;
    }
    names_.flush();
    for (ArcId edge = chunk_.first_edge + 1; edge < named_end_; ++edge) {
      NodeId& source = list_.edges[edge].source;
      const NodeId previous = list_.edges[edge - 1].source;
      source = source == kSameSource ? previous : source;
    }
    chunk_.edges = next_ - chunk_.first_edge;
    chunk_.doubtful_comments = rows_.doubtful_comments();
  }

 private:
  static constexpr std::ptrdiff_t kLookAhead = 32;
  static_assert(kLookAhead >= PackedName::kBytes);

  // Lines of two small numbers and perhaps a weight.
  void read_numbered_lines() {
    const NameKey base = layout_.numbered_nodes ? 1 : 0;
    const NameKey limit = limit_;
    const char* const end = rows_.rest().end();
    const char* line = rows_.rest().begin();
    for (const char* at = line; end - at >= kLookAhead; line = at) {
      const NameKey source = take_number(at) - base;
      if (source >= limit || !is_separator(*at++)) break;
      const NameKey target = take_number(at) - base;
      if (target >= limit || !finish_line(at, end, source == target)) break;
      list_.edges[next_++] = {source, target};
    }
    rows_.rest() = {line, end};
  }

  // Lines of two names that need no unquoting or trimming, and perhaps a weight. Returns true
  // after a run of them, in case numbers follow.
  bool read_named_lines() {
    constexpr int kRun = 64;
    const char* const end = rows_.rest().end();
    const char* line = rows_.rest().begin();
    PackedName last_source = PackedName::of("");
    int lines = 0;
    for (const char* at = line; lines < kRun; line = at, ++lines) {
      const std::string_view source = take_name(at, end);
      if (source.empty() || !is_separator(*at++) || may_repeat_header(source)) break;
      const std::string_view target = take_name(at, end);
      if (target.empty() || !finish_line(at, end, layout_.weight && source == target)) break;
      Edge& edge = list_.edges[next_++];
      if (const PackedName packed = PackedName::of_padded(source); packed == last_source) {
        edge.source = kSameSource;
      } else {
        names_.request(source, packed, edge.source);
        last_source = packed;
      }
      names_.request(target, PackedName::of_padded(target), edge.target);
    }
    if (lines > 0) named_end_ = next_;
    rows_.rest() = {line, end};
    return lines == kRun;
  }

  bool may_repeat_header(std::string_view source) const {
    return header_.starts_with(source.front()) && header_.starts_with(source);
  }

  bool is_separator(char c) const {
    return c == layout_.dialect.separator || (c == '\t' && layout_.dialect.separator == kBlanks);
  }

  // Empty unless the name is plain. Leaves at least four bytes at `at`.
  std::string_view take_name(const char*& at, const char* end) const {
    const char* const start = at;
    for (int run = kLongestRun; run == kLongestRun; at += run) {
      if (end - at < kLookAhead) return {};
      run = run_length(at, layout_.dialect.separator);
    }
    const std::string_view name(start, at);
    // Quotes and comments begin with a character below '0', or with a backtick.
    const bool plain = static_cast<unsigned char>(*start) >= '0' && *start != '`' &&
                       name.size() <= kMaxNameBytes && trim(name).size() == name.size();
    return plain ? name : std::string_view();
  }

  // Takes the weight, if there is one, and the line end. Four bytes at `at` must be readable.
  bool finish_line(const char*& at, const char* end, bool self_loop) {
    if (layout_.weight) {
      if (self_loop || !is_separator(*at++)) return false;
      const char* const start = at;
      const auto in_number = [](char c) { return is_digit(c) || c == '.' || c == 'e' || c == '-'; };
      while (end - at > 3 && in_number(*at)) ++at;
      if (at == start || (*at != '\n' && *at != '\r')) return false;
      list_.values[next_] = chunk_.values.read(request_.text, {start, at}, start);
    }
    if (*at != '\n') {
      at += *at == ' ' ? 1 : 0;
      at += *at == '\r' ? 1 : 0;
    }
    return *at++ == '\n';
  }

  void add(const Row& row) {
    if (trim(row.line) == header_) {
      ++chunk_.repeated_headers;
      return;
    }
    if (row.size() < layout_.fewest_cells || row.size() > layout_.most_cells) refuse_width(row);
    Edge& edge = list_.edges[next_];
    identify(row[layout_.ends.source], "left:", row, edge.source);
    identify(row[layout_.ends.target], "right:", row, edge.target);
    if (layout_.weight) list_.values[next_] = weight_of(row, row[*layout_.weight]);
    if (layout_.type) list_.two_way[next_] = is_two_way(row, row[*layout_.type]) ? 1 : 0;
    ++next_;
  }

  void identify(std::string_view name, std::string_view side, const Row& row, NameKey& key) {
    if (layout_.numbered_nodes) {
      key = request_.numbered_node(name, *layout_.numbered_nodes, row.line.data());
      return;
    }
    request_.check_name(name, row.line.data());
    names_.request(layout_.bipartite ? sided_names_.emplace_back(side).append(name) : name, key);
  }

  double weight_of(const Row& row, std::string_view cell) {
    if (!layout_.dictionary_key.empty()) {
      if (!cell.empty() && !is_dictionary(cell)) {
        request_.text.fail(row.line.data(), "expected {...}, found " + excerpt(cell));
      }
      const auto value = dictionary_value(cell, layout_.dictionary_key);
      if (!value) return kNoValue;
      cell = *value;
    }
    if (cell.empty() && layout_.weight_is_optional) return kNoValue;
    const bool loop = row[layout_.ends.source] == row[layout_.ends.target] && !layout_.bipartite;
    return loop ? chunk_.values.read_unheeded(request_.text, cell, row.line.data())
                : chunk_.values.read(request_.text, cell, row.line.data());
  }

  bool is_two_way(const Row& row, std::string_view cell) const {
    const std::string type = column_key(cell);
    if (is_one_of(type, {"undirected", "mutual"})) return true;
    if (is_one_of(type, {"directed", ""})) return false;
    request_.text.fail(
        row.line.data(),
        fmt::format("the type {} is neither Directed nor Undirected", excerpt(cell)));
  }

  [[noreturn]] void refuse_width(const Row& row) const {
    const bool few = row.size() < layout_.fewest_cells;
    const std::string_view way_out =
        row.size() >= 2 ? "quote names that hold the separator, or pick columns with --columns"
        : row.line.data() == layout_.body.data()
            ? "--header yes skips a title"
            : "for an adjacency list, use --input-format adjlist";
    request_.text.fail(
        row.line.data(),
        fmt::format("expected {}, found {} in {} ({})",
                    counted(few ? layout_.fewest_cells : layout_.most_cells, "field"), row.size(),
                    excerpt(trim(row.line)), way_out));
  }

  const TableLayout& layout_;
  const ReadRequest& request_;
  NameBatch names_;
  NameKey limit_;  // Of the numbers that are their own keys.
  EdgeList& list_;
  Chunk& chunk_;
  RowReader rows_;
  std::string_view header_ = trim(layout_.header_line);
  ArcId next_;
  ArcId named_end_ = 0;  // Past the last edge that read_named_lines() read.
  std::deque<std::string> sided_names_;
};

}  // namespace

void read_chunk(Chunk& chunk, const TableLayout& layout, const ReadRequest& request,
                NameTable& names, EdgeList& list) {
  ChunkReader(layout, request, names, list, chunk).read();
}

}  // namespace flashover
