// Feeds arbitrary bytes to the parser that the program's name gives, as in fuzz_gml. Any input must
// be refused with one printable line, or give a result that keeps the promises of its type.
#include <algorithm>
#include <cstdlib>
#include <string>
#include <utility>

#include "graph/soundness.hpp"
#include "io/flo_seal.hpp"
#include "io/load.hpp"
#include "io/node_list.hpp"
#include "io/node_table.hpp"
#include "text/escape.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

std::string parser;

void require(bool holds) {
  if (!holds) std::abort();
}

// A declared count of millions of nodes is valid, and would only waste the time.
bool may_declare_many_nodes(std::string_view input) {
  std::size_t digits = 0;
  for (const char c : std::string(input) + ' ') {
    if (!is_digit(c) && c != '\0' && digits > 5 && digits <= 10) return true;
    digits = is_digit(c) && (digits > 0 || c != '0') ? digits + 1 : c == '\0' ? digits : 0;
  }
  return false;
}

// The length picks the options, which leaves the input a plain file.
LoadOptions options_for(std::size_t length) {
  LoadOptions options;
  if (parser != "detect") options.input_format = parser;
  if (length % 2 == 1) options.model = Model::kLinearThreshold;
  if (length % 3 == 1) options.undirected = true;
  if (length % 7 == 1) options.columns = parser == "edgelist" ? "2,1,weight" : "1,2";
  if (length % 11 == 1) options.weights = "file";
  if (length % 13 == 1 && parser == "edgelist") options.header = length % 2 == 0;
  return options;
}

void fuzz_graph(std::string input) {
  if (parser == "flo" && input.size() >= 8) input = test::sealed(input);
  if (is_one_of(parser, {"detect", "mtx", "metis", "pajek"}) && may_declare_many_nodes(input))
    return;
  const LoadOptions options = options_for(input.size());
  Progress progress;
  const Graph graph =
      load_network(unpack(copy_bytes("input", input), progress), options, progress).graph;
  require(is_sound(graph, options.model == Model::kLinearThreshold, 1));
  for (NodeId v = 0; v < std::min(graph.node_count(), 100U); ++v) {
    const std::string name = graph.names().name(v);
    require(!name.empty() && is_utf8(name) && graph.names().find(name) == v);
  }
}

const NodeNames& known_names() {
  static const NodeNames names = [] {
    Buffer<char> letters;
    Buffer<std::uint64_t> ends;
    for (const std::string_view name : {"#c", "1", "2", "=d", "a", "a 1", "a,b", "node"}) {
      letters.insert(letters.end(), name.begin(), name.end());
      ends.push_back(letters.size());
    }
    return NodeNames({{}, SharedArray(std::move(ends)), SharedArray(std::move(letters))});
  }();
  return names;
}

void require_list(std::vector<NodeId> nodes, const Sites& sites) {
  std::ranges::sort(nodes);
  require(!nodes.empty() && nodes.back() < sites.size() &&
          std::ranges::adjacent_find(nodes) == nodes.end());
}

void fuzz_node_list(const std::string& input) {
  const Sites sites(known_names(), static_cast<std::uint32_t>(input.size() % 3));
  require_list(input.size() % 4 == 0 ? parse_node_list(input, sites)
                                     : read_node_list(copy_bytes("input", input), sites),
               sites);
}

void fuzz_seed_sets(const std::string& input) {
  const Sites sites(known_names(), static_cast<std::uint32_t>(input.size() % 3));
  std::uint64_t last_line = 0;
  for (const auto& [line, nodes] : read_seed_sets(copy_bytes("input", input), sites)) {
    require(std::exchange(last_line, line) < line);
    require_list(nodes, sites);
  }
}

void fuzz_amounts(const std::string& input) {
  std::vector<std::string> notes;
  const std::vector<double> amounts =
      read_node_amounts(copy_bytes("input", input), known_names(), {"value", -1, 1e6}, notes);
  require(amounts.size() == known_names().size() && std::ranges::max(amounts) >= 0);
  for (const double amount : amounts) require(amount == -1 || (amount >= 0 && amount <= 1e6));
  for (const std::string& note : notes) require(printable(note) == note);
}

void fuzz_actions(const std::string& input) {
  std::vector<std::string> notes;
  const std::vector<Action> actions =
      read_actions(copy_bytes("input", input), known_names(), notes);
  require(!actions.empty());
  for (const auto& [name, effects] : actions) {
    require(!name.empty() && is_utf8(name) && !effects.empty());
    for (std::size_t i = 0; i < effects.size(); ++i) {
      require(effects[i].node < known_names().size() && effects[i].rate >= 0 &&
              (i == 0 || effects[i - 1].node < effects[i].node));
    }
  }
}

void fuzz(const std::string& input) {
  if (parser == "nodelist") return fuzz_node_list(input);
  if (parser == "seedsets") return fuzz_seed_sets(input);
  if (parser == "amounts") return fuzz_amounts(input);
  if (parser == "actions") return fuzz_actions(input);
  fuzz_graph(input);
}

}  // namespace
}  // namespace flashover

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
  const std::string_view program = (*argv)[0];
  flashover::parser = program.substr(program.rfind('_') + 1);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace flashover;
  try {
    fuzz({data, size});
  } catch (const Error& error) {
    require(printable(error.what()) == error.what());
  }
  return 0;
}
