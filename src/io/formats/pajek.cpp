// Pajek: *Vertices, numbered from 1, then any of *Arcs, *Edges, their lists, and *Matrix.
#include "io/formats/declared_graph.hpp"
#include "io/formats/formats.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

constexpr int kMostTitleLines = 5;

class PajekReader {
 public:
  explicit PajekReader(const ReadRequest& request) : request_(request) {}

  ParsedGraph read() {
    for (std::string_view rest = request_.text.view(); !rest.empty();) {
      const std::string_view line = trim(take_line(rest));
      if (line.empty() || line[0] == '%' || line[0] == '#') continue;
      place_ = line.data();
      if (line[0] != '*') {
        read_line(line);
      } else if (!open_section(line)) {
        break;
      }
      request_.progress.advance(0);
    }
    if (!nodes_) request_.text.file().fail("the file has no *Vertices line");
    check_matrix_is_whole();
    graph_.list.names = NodeNames::numbered(*nodes_, 1);
    apply_labels(labels_, graph_.list, request_);
    return std::move(graph_);
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const { request_.text.fail(place_, cause); }

  // Returns false at the end of the first network.
  bool open_section(std::string_view line) {
    check_matrix_is_whole();
    section_ = lower_case(take_word(line).substr(1));
    if (section_.empty()) section_ = lower_case(take_word(line));
    if (!nodes_) {
      if (section_ == "vertices") declare_nodes(line);
      if (!is_one_of(section_, {"vertices", "network"})) fail("expected *Vertices");
    } else if (is_one_of(section_, {"network", "partition", "vector", "permutation", "cluster"})) {
      request_.note("what follows the first network was not read");
      return false;
    } else if (!is_one_of(section_, {"arcs", "edges", "arcslist", "edgeslist", "matrix"})) {
      fail("unexpected section " + excerpt('*' + section_));
    }
    cell_ = {0, first_mode_};
    return true;
  }

  void declare_nodes(std::string_view line) {
    const auto count = parse_count(take_word(line));
    if (!count) fail("*Vertices lacks the number of nodes");
    nodes_ = request_.checked_node_count(*count, place_);
    const std::uint64_t first_mode = parse_count(take_word(line)).value_or(0);
    first_mode_ = first_mode < *count ? static_cast<NodeId>(first_mode) : 0;
  }

  void read_line(std::string_view line) {
    if (!nodes_) {
      if (++titles_ > kMostTitleLines) fail("expected *Vertices");
      return request_.note("the title " + excerpt(line) + " was skipped");
    }
    if (section_ == "matrix") return read_matrix_cells(line);
    const NodeId first = take_node(line);
    if (section_ == "vertices") return read_label(first, trim(line));
    if (section_.ends_with("list")) {
      while (!line.empty()) add_edge({first, take_node(line)}, std::nullopt);
      return;
    }
    const NodeId second = take_node(line);
    // Drawing options, such as `c Blue`, come in pairs and may stand where the weight does.
    const std::string_view third = take_word(line);
    const bool weighted = is_number(third) || (!third.empty() && line.empty());
    add_edge({first, second}, weighted ? std::optional(third) : std::nullopt);
  }

  NodeId take_node(std::string_view& line) const {
    return request_.numbered_node(take_word(line), *nodes_, place_);
  }

  void read_label(NodeId node, std::string_view line) {
    std::string_view label;
    if (line.starts_with('"')) {
      // A quote inside a label is not followed by a blank.
      std::size_t close = std::min(line.find("\" ", 1), line.find("\"\t", 1));
      if (close == std::string_view::npos) close = line.rfind('"');
      if (close == 0) fail("a quote is opened and never closed");
      label = trim(line.substr(1, close - 1));
    } else {
      label = trim(take_word(line));
    }
    if (!label.empty()) labels_.push_back({node, std::string(label)});
  }

  void add_edge(Edge edge, std::optional<std::string_view> weight) {
    graph_.add_edge(edge, weight, place_, request_);
    graph_.list.two_way.push_back(section_.starts_with("edges") ? 1 : 0);
  }

  // In a two-mode network, the rows are the first mode and the columns the second.
  NodeId matrix_rows() const { return first_mode_ > 0 ? first_mode_ : *nodes_; }

  void read_matrix_cells(std::string_view line) {
    while (!line.empty()) {
      if (cell_.source == matrix_rows()) fail("the matrix has more entries than declared");
      graph_.add_entry(cell_, take_word(line), place_, request_);
      if (++cell_.target == *nodes_) cell_ = {cell_.source + 1, first_mode_};
    }
    graph_.list.two_way.resize(graph_.list.edges.size(), first_mode_ > 0 ? 1 : 0);
  }

  void check_matrix_is_whole() const {
    if (section_ == "matrix" && cell_.source < matrix_rows()) fail("the matrix is cut short");
  }

  const ReadRequest& request_;
  ParsedGraph graph_;
  std::vector<Label> labels_;
  std::optional<NodeId> nodes_;
  NodeId first_mode_ = 0;
  int titles_ = 0;
  std::string section_;
  Edge cell_{};
  const char* place_ = nullptr;
};

}  // namespace

bool looks_like_pajek(std::string_view text) {
  for (int titles = 0; titles <= kMostTitleLines && !text.empty();) {
    std::string_view line = trim(take_line(text));
    if (line.empty() || line[0] == '%' || line[0] == '#') continue;
    if (is_one_of(lower_case(take_word(line).substr(0, 10)), {"*vertices", "*network"}))
      return true;
    ++titles;
  }
  return false;
}

ParsedGraph read_pajek(const ReadRequest& request) { return PajekReader(request).read(); }

}  // namespace flashover
