#include "io/table/body.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <deque>

#include "io/limits.hpp"
#include "io/strings.hpp"
#include "io/table/dictionary.hpp"
#include "support/parallel.hpp"

namespace flashover {
namespace {

// Each worker keeps its own table of names, and merging those is serial work.
constexpr int kMostWorkers = 16;

// Reads a plain number of up to 9 digits, the first 8 at once and without a branch on their
// count. Gives kSpelled for anything else. 10 bytes at `at` must be readable.
inline NameKey take_number(const char*& at) {
  static_assert(std::endian::native == std::endian::little);
  constexpr std::uint64_t kEachByte = 0x0101010101010101;
  std::uint64_t digits = 0;
  std::memcpy(&digits, at, sizeof digits);
  digits ^= '0' * kEachByte;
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

// A run of lines, and the part of the edge list that it fills.
struct Chunk {
  std::string_view text;
  ArcId first_edge = 0;
  ArcId edges = 0;
  std::size_t worker = 0;
  ValueReader values = {};
  std::uint64_t repeated_headers = 0;
  std::uint64_t doubtful_comments = 0;
};

class ChunkReader {
 public:
  ChunkReader(const TableLayout& layout, const ReadRequest& request, NameTable& names,
              EdgeList& list, Chunk& chunk)
      : layout_(layout),
        request_(request),
        names_(names),
        list_(list),
        chunk_(chunk),
        rows_(request.text, chunk.text, layout.dialect),
        next_(chunk.first_edge) {}

  void read() {
    const bool plain = layout_.ends.source == 0 && layout_.ends.target == 1 && !layout_.type &&
                       layout_.weight.value_or(2) == 2 && layout_.dictionary_key.empty() &&
                       !layout_.bipartite && layout_.fewest_cells <= (layout_.weight ? 3 : 2);
    chunk_.values.mark = layout_.decimal_mark;
    for (Row row;; add(row)) {
      if (plain) read_plain_lines();
      if (!rows_.next(row)) break;
    }
    names_.flush();
    chunk_.edges = next_ - chunk_.first_edge;
    chunk_.doubtful_comments = rows_.doubtful_comments();
  }

 private:
  // The quick way through lines of two small numbers and perhaps a weight; stops at any other.
  void read_plain_lines() {
    constexpr std::ptrdiff_t kLookAhead = 32;
    const char separator = layout_.dialect.separator;
    const char alternative = separator == kBlanks ? '\t' : separator;
    const auto take_separator = [&](const char*& at) {
      const char c = *at++;
      return c == separator || c == alternative;
    };
    const NameKey base = layout_.numbered_nodes ? 1 : 0;
    const NameKey limit =
        std::min(layout_.numbered_nodes.value_or(names_.direct_limit()), kSpelled - 1);
    const bool weighted = layout_.weight.has_value();
    const char* const end = rows_.rest().end();
    const char* line = rows_.rest().begin();
    ArcId next = next_;
    for (const char* at = line; end - at >= kLookAhead; line = ++at) {
      const NameKey source = take_number(at) - base;
      if (source >= limit || !take_separator(at)) break;
      const NameKey target = take_number(at) - base;
      if (target >= limit) break;
      if (weighted && !(take_separator(at) && source != target && take_weight(at, end, next)))
        break;
      at += *at == '\r' ? 1 : 0;
      if (*at != '\n') break;
      list_.edges[next++] = {source, target};
    }
    next_ = next;
    rows_.rest() = {line, end};
  }

  // Leaves at least two bytes after `at`.
  bool take_weight(const char*& at, const char* end, ArcId edge) {
    const char* const start = at;
    const auto in_number = [](char c) { return is_digit(c) || c == '.' || c == 'e' || c == '-'; };
    while (end - at > 2 && in_number(*at)) ++at;
    if (*at != '\n' && *at != '\r') return false;
    list_.values[edge] = chunk_.values.read(request_.text, {start, at}, start);
    return true;
  }

  void add(const Row& row) {
    if (!layout_.header_line.empty() && trim(row.line) == trim(layout_.header_line)) {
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
        row.size() < 2 ? "for an adjacency list, use --input-format adjlist"
                       : "quote names that hold the separator, or pick columns with --columns";
    request_.text.fail(
        row.line.data(),
        fmt::format("expected {}, found {} in {} ({})",
                    counted(few ? layout_.fewest_cells : layout_.most_cells, "field"), row.size(),
                    excerpt(trim(row.line)), way_out));
  }

  const TableLayout& layout_;
  const ReadRequest& request_;
  NameTable& names_;
  EdgeList& list_;
  Chunk& chunk_;
  RowReader rows_;
  ArcId next_;
  std::deque<std::string> sided_names_;
};

// Gives each chunk room for an edge on every line.
std::vector<Chunk> plan_chunks(const std::vector<std::string_view>& parts,
                               const TableLayout& layout, const ReadRequest& request,
                               EdgeList& list) {
  std::vector<Chunk> chunks(parts.size());
  parallel_blocks(request.threads, parts.size(), 1, [&](int, std::size_t i, std::size_t) {
    chunks[i].text = parts[i];
    chunks[i].edges = count_line_feeds(parts[i]) + (parts[i].ends_with('\n') ? 0 : 1);
    request.text.file().release(parts[i]);
  });
  ArcId lines = 0;
  for (Chunk& chunk : chunks) chunk.first_edge = std::exchange(lines, lines + chunk.edges);
  require_graph_memory(0, layout.weight ? lines * 7 / 4 : lines,
                       "a graph of " + counted(lines, "line"));
  list.edges.resize(lines + 1);
  list.values.resize(layout.weight ? lines : 0);
  list.two_way.resize(layout.type ? lines : 0);
  return chunks;
}

// Moves together what the chunks filled of `items`.
template <class T>
void close_gaps(Buffer<T>& items, const std::vector<Chunk>& chunks) {
  if (items.empty()) return;
  ArcId end = 0;
  for (const Chunk& chunk : chunks) {
    if (chunk.first_edge != end) {
      std::memmove(items.data() + end, items.data() + chunk.first_edge, chunk.edges * sizeof(T));
    }
    end += chunk.edges;
  }
  items.resize(end);
}

void gather(const std::vector<Chunk>& chunks, const ReadRequest& request, TableBody& body) {
  EdgeList& list = body.graph.list;
  close_gaps(list.edges, chunks);
  close_gaps(list.values, chunks);
  close_gaps(list.two_way, chunks);
  Chunk total;
  for (const Chunk& chunk : chunks) {
    body.runs.push_back({std::span(list.edges).subspan(total.edges, chunk.edges), chunk.worker});
    body.graph.values.absorb(chunk.values);
    total.edges += chunk.edges;
    total.repeated_headers += chunk.repeated_headers;
    total.doubtful_comments += chunk.doubtful_comments;
  }
  if (total.repeated_headers > 0) {
    request.note(counted(total.repeated_headers, "repeat") + " of the header skipped");
  }
  if (total.doubtful_comments > 0) {
    request.note(counted(total.doubtful_comments, "comment") +
                 " among the edges skipped; quote a name that starts with # or %");
  }
}

TableBody read_parts(const std::vector<std::string_view>& parts, const TableLayout& layout,
                     const ReadRequest& request) {
  const int workers = std::min(request.threads, kMostWorkers);
  TableBody body;
  body.tables.assign(workers, NameTable(layout.body.size()));
  std::vector<Chunk> chunks = plan_chunks(parts, layout, request, body.graph.list);
  request.progress.begin("reading edges", layout.body.size());
  parallel_blocks(workers, chunks.size(), 1, [&](int worker, std::size_t i, std::size_t) {
    Chunk chunk = chunks[i];  // A copy, as neighbours in the vector share cache lines.
    chunk.worker = worker;
    ChunkReader(layout, request, body.tables[worker], body.graph.list, chunk).read();
    chunks[i] = chunk;
    request.text.file().release(chunk.text);
    request.progress.advance(chunk.text.size());
  });
  gather(chunks, request, body);
  return body;
}

}  // namespace

TableBody read_body(const TableLayout& layout, const ReadRequest& request) {
  const std::vector<std::string_view> parts = split_into_chunks(layout.body);
  try {
    return read_parts(parts, layout, request);
  } catch (const InputError&) {
    if (parts.size() == 1) throw;
  }
  // A cut may have fallen inside a quoted cell. If not, this finds the first fault of the file.
  return read_parts({layout.body}, layout, request);
}

}  // namespace flashover
