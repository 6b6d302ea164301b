#include "io/formats/declared_graph.hpp"

#include <algorithm>

#include "io/limits.hpp"
#include "io/name_checks.hpp"
#include "text/strings.hpp"

namespace flashover {

void apply_labels(const std::vector<Label>& labels, EdgeList& list, const ReadRequest& request) {
  if (labels.empty()) return;
  const NodeId nodes = list.names.size();
  if (2 * labels.size() < nodes) return request.note("most nodes have no label, so ids name them");
  std::vector<std::string_view> label_of(nodes);
  for (const Label& label : labels) label_of[label.node] = label.text;

  NameTable table(request.text.view().size());
  Buffer<Edge> renamed(nodes);
  for (NodeId node = 0; node < nodes; ++node) {
    const std::string_view label = label_of[node];
    if (label.size() > kMaxNameBytes || !is_writable_name(label)) {
      return request.note("a label is not fit to be a name, so ids name the nodes");
    }
    const NameKey key = table.key_of(label.empty() ? list.names.name(node) : label);
    renamed[node] = {key, key};
  }
  const ResolvedNames resolved = resolve_names(std::move(table), {renamed}, request.threads);
  if (resolved.names.size() < nodes) return request.note("labels repeat, so ids name the nodes");
  list.names = resolved.names;
  for (Edge& edge : list.edges) edge = {renamed[edge.source].source, renamed[edge.target].source};
  request.note("labels name the nodes");
}

DeclaredGraph::DeclaredGraph(const ReadRequest& request)
    : request_(request), table_(request.text.view().size()) {}

NameKey DeclaredGraph::key_of(std::string_view id, const char* place) {
  id = trim(id);
  request_.check_name(id, place);
  if (!is_writable_name(id)) request_.text.fail(place, "an id holds a character that no name may");
  request_.progress.advance(0);
  return table_.key_of(id);
}

void DeclaredGraph::add_node(std::string_view id, std::string_view label, const char* place) {
  const NameKey key = key_of(id, place);
  label = trim(label);
  if (!label.empty()) labels_.push_back({static_cast<NodeId>(nodes_.size()), std::string(label)});
  nodes_.push_back({key, key});
  node_places_.push_back(place);
}

void DeclaredGraph::add_edge(std::string_view source, std::string_view target,
                             std::optional<std::string_view> weight, bool two_way,
                             const char* place) {
  graph_.add_edge({key_of(source, place), key_of(target, place)}, weight, place, request_);
  graph_.list.two_way.push_back(two_way ? 1 : 0);
}

ParsedGraph DeclaredGraph::finish() {
  EdgeList& list = graph_.list;
  list.names = request_.resolve(std::move(table_), {list.edges, nodes_});
  std::vector<bool> declared(list.names.size());
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const NodeId node = nodes_[i].source;
    if (declared[node]) {
      request_.text.fail(node_places_[i],
                         "a second node has the id " + excerpt(list.names.name(node)));
    }
    declared[node] = true;
  }
  if (nodes_.size() < list.names.size()) {
    const auto first = std::find(declared.begin(), declared.end(), false) - declared.begin();
    request_.note(counted(list.names.size() - nodes_.size(), "node") +
                  " that edges name but the file does not declare, such as " +
                  excerpt(list.names.name(static_cast<NodeId>(first))));
  }
  for (Label& label : labels_) label.node = nodes_[label.node].source;
  apply_labels(labels_, list, request_);
  return std::move(graph_);
}

}  // namespace flashover
