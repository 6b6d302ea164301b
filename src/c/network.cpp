// flashover_network: loading, building, saving and naming.
#include "handles.hpp"

using namespace flashover;
using namespace flashover::c;

namespace {

flashover_load_options default_options() {
  flashover_load_options options = {};
  options.undirected = options.header = FLASHOVER_UNSET;
  options.weight_seed = FLASHOVER_UNSET;
  options.keeps_edges = LoadOptions().keeps_edges;
  return options;
}

flashover_edges default_edges() {
  flashover_edges edges = {};
  edges.node_count = FLASHOVER_UNSET;
  return edges;
}

std::optional<bool> flag_if_set(std::int32_t flag) {
  if (flag == FLASHOVER_UNSET) return std::nullopt;
  return flag != 0;
}

LoadOptions options_of(const flashover_load_options* pointer) {
  const auto given = completed(pointer, default_options(), "options");
  LoadOptions options = {.undirected = flag_if_set(given.undirected),
                         .reverse = given.reverse != 0,
                         .simple = given.simple != 0,
                         .weight_seed = if_set(given.weight_seed),
                         .header = flag_if_set(given.header),
                         .keeps_edges = given.keeps_edges != 0,
                         .threads = given.threads};
  take_text(given.weights, options.weights);
  take_text(given.columns, options.columns);
  take_text(given.input_format, options.input_format);
  if (given.model != nullptr) options.model = model_named(given.model);
  return options;
}

}  // namespace

flashover_network::flashover_network(Network loaded)
    : network(std::move(loaded)),
      names(SiteNames(network)),
      info{.struct_size = sizeof info,
           .node_count = network.node_count(),
           .arc_count = network.arc_count(),
           .self_loops = network.info().self_loops,
           .merged_edges = network.info().merged_edges,
           .format = network.info().format.c_str(),
           .direction = network.info().direction.c_str(),
           .weights = network.info().weights.c_str(),
           .summary = network.info().summary.c_str(),
           .notes = store.texts(network.info().notes)} {}

flashover_status flashover_load_options_init(flashover_load_options* options, size_t struct_size) {
  return initialise(options, struct_size, default_options());
}

flashover_status flashover_edges_init(flashover_edges* edges, size_t struct_size) {
  return initialise(edges, struct_size, default_edges());
}

flashover_status flashover_network_load(const char* path, const flashover_load_options* options,
                                        flashover_progress* progress, flashover_network** network) {
  return deliver(network, [&] {
    return new flashover_network(
        Network::load(text_of(path, "path"), options_of(options), progress_of(progress)));
  });
}

flashover_status flashover_network_from_edges(const flashover_edges* edges,
                                              const flashover_load_options* options,
                                              flashover_progress* progress,
                                              flashover_network** network) {
  return deliver(network, [&] {
    refuse_null(edges, "edges");
    const auto given = completed(edges, default_edges(), "edges");
    const std::vector<std::string> names = texts_of(given.names, "names");
    const EdgeArrays arrays = {
        .sources = span_of(given.sources, given.count, "sources"),
        .targets = span_of(given.targets, given.count, "targets"),
        .weights = {given.weights, given.weights != nullptr ? given.count : 0},
        .node_count = whole_if_set<NodeId>(given.node_count, 0, "node_count"),
        .names = names};
    return new flashover_network(
        Network::from_edges(arrays, options_of(options), progress_of(progress)));
  });
}

void flashover_network_free(flashover_network* network) { delete network; }

flashover_status flashover_network_save(const flashover_network* network, const char* path,
                                        const char* format, flashover_progress* progress) {
  return guarded([&] {
    handle_at(network, "network")
        .network.save(text_of(path, "path"), format != nullptr ? format : "",
                      progress_of(progress));
  });
}

flashover_status flashover_network_describe(const flashover_network* network,
                                            const flashover_network_info** info) {
  return deliver(info, [&] { return &handle_at(network, "network").info; });
}

flashover_status flashover_node_name(const flashover_network* network, uint32_t node,
                                     const char** name) {
  return deliver(name, [&] { return handle_at(network, "network").names.name(node); });
}

flashover_status flashover_node_id(const flashover_network* network, const char* name,
                                   uint32_t* node) {
  return guarded([&] { handle_at(network, "network").names.look_up(name, node); });
}
