#include "algorithms/paths/links.hpp"

#include <algorithm>
#include <numeric>

#include "algorithms/paths/each_node.hpp"

namespace flashover {
namespace {

// Calls visit(neighbour, to, from) for the union of v's two rows.
template <class Visit>
void merge_rows(const Graph& graph, NodeId v, Visit visit) {
  constexpr NodeId kEnd = ~NodeId{0};
  const Adjacency& out = graph.out();
  const Adjacency& in = graph.in();
  for (ArcId i = out.offsets[v], j = in.offsets[v];;) {
    const NodeId target = i < out.offsets[v + 1] ? out.neighbours[i] : kEnd;
    const NodeId source = j < in.offsets[v + 1] ? in.neighbours[j] : kEnd;
    const NodeId neighbour = std::min(target, source);
    if (neighbour == kEnd) return;
    const Probability to = target == neighbour ? out.weights[i++] : 0;
    const Probability from = source == neighbour ? in.weights[j++] : 0;
    visit(neighbour, to, from);
  }
}

}  // namespace

Links::Links(const Graph& graph, int threads, Progress& progress)
    : offsets_(graph.node_count() + std::size_t{1}) {
  progress.begin("joining opposite arcs", 2 * std::uint64_t{graph.node_count()});
  offsets_[0] = 0;
  for_each_node(graph.node_count(), threads, progress, [&](int /*worker*/, NodeId v) {
    ArcId count = 0;
    merge_rows(graph, v, [&](NodeId, Probability, Probability) { ++count; });
    offsets_[v + 1] = count;
  });
  std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());

  links_.resize(offsets_.back());
  for_each_node(graph.node_count(), threads, progress, [&](int /*worker*/, NodeId v) {
    Link* const first = links_.data() + offsets_[v];
    Link* last = first;
    merge_rows(graph, v, [&](NodeId u, Probability to, Probability from) {
      *last++ = {rank_of(u), to, from};
    });
    std::sort(first, last, [](const Link& a, const Link& b) { return a.rank < b.rank; });
  });
}

}  // namespace flashover
