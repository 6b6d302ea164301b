// GraphML and GEXF, through pugixml, which loads no external entity and expands no declared one.
#include <fmt/format.h>

#include <algorithm>
#include <pugixml.hpp>

#include "io/formats/declared_graph.hpp"
#include "io/formats/formats.hpp"
#include "io/limits.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

using Element = pugi::xml_node;

// Whatever its namespace prefix.
bool is(Element element, std::string_view name) {
  const std::string_view full = element.name();
  return full.substr(full.find(':') + 1) == name;
}

std::string_view attribute(Element element, const char* name, const char* otherwise = "") {
  return trim(element.attribute(name).as_string(otherwise));
}

Element child(Element parent, std::string_view name) {
  return parent.find_child([&](Element element) { return is(element, name); });
}

std::optional<std::string_view> unless_empty(std::string_view text) {
  text = trim(text);
  return text.empty() ? std::nullopt : std::optional(text);
}

class Document {
 public:
  Document(const ReadRequest& request, std::string_view root_name) : text_(request.text) {
    constexpr std::size_t kTreeBytesPerByte = 6;
    const std::string_view xml = text_.view();
    require_memory(xml.size() * kTreeBytesPerByte, "parsing the XML");
    const pugi::xml_parse_result result = document_.load_buffer(
        xml.data(), xml.size(), pugi::parse_default | pugi::parse_doctype, pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) {
      text_.fail(place_at(result.offset), fmt::format("the XML is malformed or cut short: {}",
                                                      lower_case(result.description())));
    }
    for (const Element part : document_.children()) {
      if (part.type() == pugi::node_doctype && contains(part.value(), "<!ENTITY")) {
        text_.fail(place_of(part), "the XML declares entities, which are never expanded");
      }
    }
    graph_ = child(child(document_, root_name), "graph");
    if (!graph_) text_.file().fail(fmt::format("the XML has no <graph> within <{}>", root_name));
    if (!graph_.next_sibling(graph_.name()).empty()) {
      request.note("what follows the first graph was not read");
    }
  }

  Element graph() const { return graph_; }
  const char* place_of(Element element) const { return place_at(element.offset_debug()); }

  // Visits the elements within `parent`, and within each for which `visit` returns true.
  template <class Visit>
  void walk(Element parent, const Visit& visit, int depth = 0) const {
    if (depth > kMaxNesting) {
      text_.fail(place_of(parent),
                 fmt::format("elements nest deeper than the limit of {}", kMaxNesting));
    }
    for (const Element element : parent.children()) {
      if (visit(element)) walk(element, visit, depth + 1);
    }
  }

 private:
  const char* place_at(std::ptrdiff_t offset) const {
    return text_.view().data() + std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(text_.view()));
  }

  const Text& text_;
  pugi::xml_document document_;
  Element graph_;
};

// The attributes that a file declares for its nodes, or for its edges.
struct Declarations {
  std::vector<std::string_view> names;
  std::vector<Element> elements;
};

// One attribute. NetworkX declares it once for each type of value that it takes.
struct Attribute {
  std::vector<std::string_view> ids;
  std::optional<std::string_view> fallback;

  Attribute(const Declarations& declared, std::optional<std::size_t> chosen) {
    constexpr std::size_t kMostTypes = 16;
    for (std::size_t i = 0; chosen && i < declared.names.size() && ids.size() < kMostTypes; ++i) {
      if (declared.names[i] != declared.names[*chosen]) continue;
      ids.push_back(attribute(declared.elements[i], "id"));
      if (!fallback) fallback = unless_empty(child(declared.elements[i], "default").text().get());
    }
  }

  // The child of `parent` whose XML attribute `reference` names this one.
  Element find_in(Element parent, const char* reference) const {
    return parent.find_child([&](Element element) {
      return !element.attribute(reference).empty() &&
             std::find(ids.begin(), ids.end(), attribute(element, reference)) != ids.end();
    });
  }
};

Declarations graphml_keys(Element root, std::string_view domain) {
  Declarations keys;
  for (const Element key : root.children()) {
    if (!is(key, "key") || !is_one_of(attribute(key, "for", "all"), {domain, "all"})) continue;
    keys.names.push_back(attribute(key, "attr.name", key.attribute("id").value()));
    keys.elements.push_back(key);
  }
  return keys;
}

std::string_view graphml_label(Element node, const Attribute& label) {
  if (const Element data = label.find_in(node, "key")) return data.text().get();
  for (const Element data : node.children()) {  // yEd keeps it in the drawing.
    if (const Element drawn = child(data.first_child(), "NodeLabel")) return drawn.text().get();
  }
  return {};
}

// `own` is the edge's word for its direction and `inherited` the graph's, in either format.
bool is_two_way(std::string_view own, std::string_view inherited, const Text& text,
                const char* place) {
  const std::string word = lower_case(own.empty() ? inherited : own);
  if (is_one_of(word, {"undirected", "mutual", "false", "0"})) return true;
  if (is_one_of(word, {"directed", "true", "1"})) return false;
  text.fail(place, excerpt(word) + " is not a direction");
}

Declarations gexf_edge_attributes(const Document& document) {
  Declarations declared;
  for (const Element group : document.graph().children()) {
    if (!is(group, "attributes") || attribute(group, "class") != "edge") continue;
    for (const Element element : group.children()) {
      declared.names.push_back(attribute(element, "title", element.attribute("id").value()));
      declared.elements.push_back(element);
    }
  }
  const auto has_weight = [](Element edge) { return !edge.attribute("weight").empty(); };
  if (!child(document.graph(), "edges").find_child(has_weight).empty()) {
    declared.names.insert(declared.names.begin(), "weight");
    declared.elements.insert(declared.elements.begin(), Element());
  }
  return declared;
}

}  // namespace

ParsedGraph read_graphml(const ReadRequest& request) {
  const Document document(request, "graphml");
  const Declarations node_keys = graphml_keys(document.graph().parent(), "node");
  const Declarations edge_keys = graphml_keys(document.graph().parent(), "edge");
  const auto label_key = find_column(node_keys.names, "label");
  const Attribute label(node_keys, label_key ? label_key : find_column(node_keys.names, "name"));
  const Attribute weight(edge_keys, request.choose_weight(edge_keys.names));
  const char* const usual = document.graph().attribute("edgedefault").as_string("directed");
  if (!document.graph().attribute("edgedefault")) {
    request.note("the graph has no edgedefault, and was taken as directed");
  }

  DeclaredGraph graph(request);
  document.walk(document.graph(), [&](Element element) {
    const char* const place = document.place_of(element);
    if (is(element, "hyperedge")) request.text.fail(place, "hyperedges are not read");
    if (is(element, "node")) {
      graph.add_node(attribute(element, "id"), graphml_label(element, label), place);
    } else if (is(element, "edge")) {
      const auto value = unless_empty(weight.find_in(element, "key").text().get());
      graph.add_edge(
          attribute(element, "source"), attribute(element, "target"),
          value ? value : weight.fallback,
          is_two_way(attribute(element, "directed"),
                     attribute(element.parent(), "edgedefault", usual), request.text, place),
          place);
    }
    return is(element, "node") || is(element, "graph");
  });
  return graph.finish();
}

ParsedGraph read_gexf(const ReadRequest& request) {
  const Document document(request, "gexf");
  const Declarations declared = gexf_edge_attributes(document);
  const auto chosen = request.choose_weight(declared.names);
  const Attribute weight(declared, chosen);
  const bool built_in = chosen && !declared.elements[*chosen];
  std::string_view usual = attribute(document.graph(), "defaultedgetype", "undirected");
  if (usual == "mixed") usual = "directed";
  if (attribute(document.graph(), "mode") == "dynamic") {
    request.note("times were ignored: every edge counts, with the first weight that it has");
  }

  DeclaredGraph graph(request);
  document.walk(document.graph(), [&](Element element) {
    const char* const place = document.place_of(element);
    if (is(element, "node")) {
      graph.add_node(attribute(element, "id"), attribute(element, "label"), place);
    } else if (is(element, "edge")) {
      auto value = unless_empty(built_in ? attribute(element, "weight") : "");
      const Element listed = weight.find_in(child(element, "attvalues"), "for");
      if (!value) value = unless_empty(attribute(listed, "value"));
      graph.add_edge(attribute(element, "source"), attribute(element, "target"),
                     value ? value : weight.fallback,
                     is_two_way(attribute(element, "type"), usual, request.text, place), place);
    }
    return is(element, "nodes") || is(element, "node") || is(element, "edges");
  });
  return graph.finish();
}

}  // namespace flashover
