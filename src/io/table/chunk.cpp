#include "io/table/chunk.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <deque>

#include "io/limits.hpp"
#include "io/table/dictionary.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kEachByte = 0x0101010101010101;

// Stands for the previous edge's source until that has its key. Most files group edges by source.
constexpr NameKey kSameSource = ~NameKey{0};

inline std::uint64_t eight_bytes(const char* at) {
  static_assert(std::endian::native == std::endian::little);
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, at, sizeof bytes);
  return bytes;
}

// How many of the 8 bytes at `at` come before the first control character or `separator`.
inline int run_length(const char* at, char separator) {
  const std::uint64_t bytes = eight_bytes(at);
  const std::uint64_t others = bytes ^ static_cast<unsigned char>(separator) * kEachByte;
  const std::uint64_t stops =
      ((bytes - ' ' * kEachByte) & ~bytes) | ((others - kEachByte) & ~others);
  return std::countr_zero(stops & 0x80 * kEachByte) / 8;
}

// Reads a plain number of up to 9 digits, the first 8 at once and without a branch on their
// count. Gives kSpelled for anything else. 10 bytes at `at` must be readable.
inline NameKey take_number(const char*& at) {
  std::uint64_t digits = eight_bytes(at) ^ '0' * kEachByte;
  const std::uint64_t others = (digits | (digits + 0x76 * kEachByte)) & 0x80 * kEachByte;
  const int length = std::countr_zero(others) / 8;
  if (length == 0 || (*at == '0' && length > 1)) return kSpelled;
  digits <<= 64 - 8 * length;
  digits = (digits * (10 << 8 | 1)) >> 8 & 0x00FF00FF00FF00FF;
  digits = (digits * (100 << 16 | 1)) >> 16 & 0x0000FFFF0000FFFF;
  const auto number = static_cast<NameKey>((digits * (10000ULL << 32 | 1)) >> 32);
  at += length;
  return length == 8 && is_digit(*at) ? 10 * number + (*at++ - '0') : number;
}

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
        if (layout_.numbered_nodes || !read_named_line()) break;
      }
      if (!rows_.next(row)) break;
    }
    names_.flush();
    for (ArcId edge = chunk_.first_edge + 1; edge <= last_named_; ++edge) {
      NodeId& source = list_.edges[edge].source;
      if (source == kSameSource) source = list_.edges[edge - 1].source;
    }
    chunk_.edges = next_ - chunk_.first_edge;
    chunk_.doubtful_comments = rows_.doubtful_comments();
  }

 private:
  static constexpr std::ptrdiff_t kLookAhead = 32;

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

  // A line of two names that need no unquoting or trimming, and perhaps a weight.
  bool read_named_line() {
    const char* at = rows_.rest().begin();
    const char* const end = rows_.rest().end();
    const std::string_view source = take_name(at, end);
    if (source.empty() || !is_separator(*at++) || header_.starts_with(source)) return false;
    const std::string_view target = take_name(at, end);
    if (target.empty() || !finish_line(at, end, layout_.weight && source == target)) return false;
    if (source == last_source_ && last_named_ + 1 == next_) {
      list_.edges[next_].source = kSameSource;
    } else {
      names_.request(source, list_.edges[next_].source);
    }
    last_source_ = source;
    last_named_ = next_;
    names_.request(target, list_.edges[next_++].target);
    rows_.rest() = {at, end};
    return true;
  }

  bool is_separator(char c) const {
    return c == layout_.dialect.separator || (c == '\t' && layout_.dialect.separator == kBlanks);
  }

  // Empty unless the name is plain. Leaves at least four bytes at `at`.
  std::string_view take_name(const char*& at, const char* end) const {
    const char* const start = at;
    for (int run = 8; run == 8; at += run) {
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
    at += *at == ' ' ? 1 : 0;
    at += *at == '\r' ? 1 : 0;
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
  NameTable::Batch names_;
  NameKey limit_;  // Of the numbers that are their own keys.
  EdgeList& list_;
  Chunk& chunk_;
  RowReader rows_;
  std::string_view header_ = trim(layout_.header_line);
  ArcId next_;
  ArcId last_named_ = 0;  // The last edge that read_named_line() read, and its source.
  std::string_view last_source_;
  std::deque<std::string> sided_names_;
};

}  // namespace

void read_chunk(Chunk& chunk, const TableLayout& layout, const ReadRequest& request,
                NameTable& names, EdgeList& list) {
  ChunkReader(layout, request, names, list, chunk).read();
}

}  // namespace flashover
