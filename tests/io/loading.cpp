#include "io/loading.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace flashover::test {
namespace {

std::string spelled(const Graph& graph, bool with_weights) {
  std::ostringstream text;
  for (NodeId v = 0; v < graph.node_count(); ++v) {
    text << (v > 0 ? " " : "") << graph.names().name(v);
    for (NodeId i = 0; i < graph.out().degree(v); ++i) {
      text << (i == 0 ? '>' : ',') << graph.names().name(graph.out().neighbours_of(v)[i]);
      if (with_weights) text << ':' << static_cast<double>(graph.out().weights_of(v)[i]) / kCertain;
    }
  }
  return text.str();
}

bool identical(const Adjacency& a, const Adjacency& b) {
  const auto equal = [](auto x, auto y) {
    return std::equal(x.begin(), x.end(), y.begin(), y.end());
  };
  return equal(a.offsets, b.offsets) && equal(a.neighbours, b.neighbours) &&
         equal(a.weights, b.weights);
}

}  // namespace

LoadOptions options(std::string_view words) {
  LoadOptions options;
  std::istringstream stream{std::string(words)};
  for (std::string word; stream >> word;) {
    const std::string key = word.substr(0, word.find('='));
    const std::string value = word.substr(std::min(key.size() + 1, word.size()));
    if (key == "lt")
      options.model = Model::kLinearThreshold;
    else if (key == "undirected" || key == "directed")
      options.undirected = key == "undirected";
    else if (key == "reverse")
      options.reverse = true;
    else if (key == "simple")
      options.simple = true;
    else if (key == "header")
      options.header = value == "yes";
    else if (key == "columns")
      options.columns = value;
    else if (key == "format")
      options.input_format = value;
    else if (key == "weights")
      options.weights = value;
    else if (key == "seed")
      options.weight_seed = std::stoull(value);
    else if (key == "threads")
      options.threads = std::stoi(value);
    else
      ADD_FAILURE() << "unknown option " << word;
  }
  return options;
}

LoadedNetwork load(std::string_view content, std::string_view words, const std::string& name) {
  Progress progress;
  return load_network(unpack(copy_bytes(name, content), progress), options(words), progress);
}

std::string arcs(const Graph& graph) { return spelled(graph, false); }
std::string weights(const Graph& graph) { return spelled(graph, true); }

std::string arcs(std::string_view content, std::string_view words) {
  try {
    return arcs(load(content, words).graph);
  } catch (const Error& error) {
    return error.what();
  }
}

std::string weights(std::string_view content, std::string_view words) {
  try {
    return weights(load(content, words).graph);
  } catch (const Error& error) {
    return error.what();
  }
}

std::string notes(std::string_view content, std::string_view words) {
  std::string lines;
  const LoadReport report = load(content, words).report;
  for (const std::string& note : report.notes) lines += note + '\n';
  return lines;
}

std::string refusal(std::string_view content, std::string_view words, const std::string& name) {
  try {
    return "loaded " + std::to_string(load(content, words, name).report.arcs) + " arcs";
  } catch (const InputError& error) {
    return error.what();
  } catch (const UsageError& error) {
    return std::string("usage: ") + error.what();
  }
}

bool identical(const Graph& a, const Graph& b) {
  if (a.node_count() != b.node_count()) return false;
  for (NodeId v = 0; v < a.node_count(); ++v) {
    if (a.names().name(v) != b.names().name(v)) return false;
  }
  return identical(a.out(), b.out()) && identical(a.in(), b.in());
}

std::string written(const LoadedNetwork& network, OutputFormat format, WeightColumn column) {
  const ScratchFolder folder;
  OutputFile file(folder.path("out"));
  Progress progress;
  write_graph(network, format, column, file, progress);
  file.commit();
  return file_content(folder.path("out"));
}

std::string file_content(const std::string& path) {
  std::ostringstream content;
  content << std::ifstream(path, std::ios::binary).rdbuf();
  return content.str();
}

}  // namespace flashover::test
