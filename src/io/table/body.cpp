#include "io/table/body.hpp"

#include <cstring>
#include <utility>
#include <vector>

#include "flashover/memory.hpp"
#include "io/limits.hpp"
#include "io/table/chunk.hpp"
#include "support/parallel.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

// Gives each chunk room for an edge on every line.
std::vector<Chunk> plan_chunks(const std::vector<std::string_view>& parts,
                               const TableLayout& layout, const ReadRequest& request,
                               EdgeList& list) {
  std::vector<Chunk> chunks(parts.size());
  parallel_blocks(request.threads, parts.size(), 1, [&](int, std::size_t i, std::size_t) {
    chunks[i].text = parts[i];
    chunks[i].edges = count_line_feeds(parts[i]) + (parts[i].ends_with('\n') ? 0 : 1);
    const Bytes& file = request.text.file();
    memory_limit() ? file.release(parts[i]) : file.release_if_large(parts[i]);
  });
  ArcId lines = 0;
  for (Chunk& chunk : chunks) chunk.first_edge = std::exchange(lines, lines + chunk.edges);
  require_graph_memory(0, layout.weight ? lines * 7 / 4 : lines,
                       "a graph of " + counted(lines, "line"));
  list.edges.resize(lines + 1);  // A size line may yet turn out to be an edge.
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
    body.graph.values.absorb(chunk.values);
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
  TableBody body{{}, NameTable(layout.body.size())};
  std::vector<Chunk> chunks = plan_chunks(parts, layout, request, body.graph.list);
  request.progress.begin("reading edges", layout.body.size());
  parallel_blocks(request.threads, chunks.size(), 1, [&](int, std::size_t i, std::size_t) {
    Chunk chunk = chunks[i];  // A copy, as neighbours in the vector share cache lines.
    read_chunk(chunk, layout, request, body.names, body.graph.list);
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
