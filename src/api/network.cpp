#include <fmt/core.h>

#include "api/call.hpp"
#include "api/network_data.hpp"
#include "flashover/question.hpp"
#include "graph/generate.hpp"
#include "graph/statistics.hpp"
#include "io/edge_arrays.hpp"
#include "io/limits.hpp"
#include "io/network.hpp"
#include "support/parallel.hpp"
#include "text/option_values.hpp"

namespace flashover {
namespace {

void check_options_without_file(const LoadOptions& options) {
  check_options(options);
  if (options.header || !options.columns.empty() || !options.input_format.empty()) {
    throw UsageError("--header, --columns and --input-format apply only to files");
  }
}

NetworkInfo info_of(const LoadReport& report) {
  const WeightRule& rule = report.weights;
  return {.format = report.format,
          .direction = report.direction_name(),
          .weights = rule.name(),
          .weight_seed = rule.uses_seed() ? std::optional(rule.seed) : std::nullopt,
          .self_loops = report.self_loops,
          .merged_edges = report.merged_edges,
          .summary = report.summary(),
          .notes = report.notes};
}

}  // namespace

Network NetworkData::wrap(LoadedNetwork loaded, const LoadOptions& options) {
  if (!options.keeps_edges) loaded.ties = {};
  NetworkInfo info = info_of(loaded.report);
  return Network(std::make_shared<const NetworkData>(
      NetworkData{std::move(loaded), options.keeps_edges,
                  options.weights == "auto" ? WeightColumn::kAsRead : WeightColumn::kProbabilities,
                  std::move(info)}));
}

Graph NetworkData::graph_for(Model model, int threads) const {
  WeightRule rule = loaded.report.weights;
  rule.model = weighing_model(model);
  if (rule.gives_same_weights_as(loaded.report.weights)) return loaded.graph;
  if (!has_edges) {
    throw UsageError(
        fmt::format("the network was weighed for another model than {}, and did not keep its edges",
                    name_of(model)));
  }
  LoadReport report = loaded.report;
  report.weights = rule;
  Progress unwatched;
  return weigh_ties(loaded.ties, std::move(report), threads, unwatched).graph;
}

Network::Network(std::shared_ptr<const NetworkData> data) : data_(std::move(data)) {}

Network Network::load(const std::string& path, const LoadOptions& options, Progress* progress) {
  check_options(options);
  Call call(progress);
  return NetworkData::wrap(
      load_network(read_bytes(path, call.progress()), options, call.progress()), options);
}

Network Network::from_edges(const EdgeArrays& edges, const LoadOptions& options,
                            Progress* progress) {
  check_options_without_file(options);
  Call call(progress);
  return NetworkData::wrap(make_network(copy_edges(edges, options), options, call.progress()),
                           options);
}

Network Network::generate(const RandomGraph& recipe, const LoadOptions& options,
                          Progress* progress) {
  constexpr std::uint64_t kMostArcs = std::uint64_t{1} << 48;
  check_options_without_file(options);
  const GraphRecipe checked = {
      graph_kind_named(recipe.kind),
      static_cast<NodeId>(whole_option("nodes", std::to_string(recipe.nodes), 1, kMaxNodes)),
      whole_option("arcs", std::to_string(recipe.arcs), 0, kMostArcs), recipe.rng_seed};
  check_recipe(checked);
  require_graph_memory(recipe.nodes, recipe.arcs, "a graph of this size");
  Call call(progress);
  EdgeList list = generate_graph(checked, thread_count(options.threads), call.progress());
  return NetworkData::wrap(make_network(std::move(list), options, call.progress()), options);
}

NodeId Network::node_count() const { return data_->loaded.graph.node_count(); }
ArcId Network::arc_count() const { return data_->loaded.graph.arc_count(); }
const Adjacency& Network::out() const { return data_->loaded.graph.out(); }
const Adjacency& Network::in() const { return data_->loaded.graph.in(); }
const NetworkInfo& Network::info() const { return data_->info; }
NetworkStatistics Network::statistics() const { return statistics_of(data_->loaded.graph); }

void Network::save(const std::string& path, std::string_view format, Progress* progress) const {
  NetworkWriter(path, format).write(*this, progress);
}

struct NetworkWriter::File {
  File(const std::string& path, std::string_view name)
      : format(choose_output_format(name, path)), out(path) {}

  OutputFormat format;
  OutputFile out;
};

NetworkWriter::NetworkWriter(const std::string& path, std::string_view format)
    : file_(std::make_unique<File>(path, format)) {}

NetworkWriter::~NetworkWriter() = default;

void NetworkWriter::write(const Network& network, Progress* progress) {
  const NetworkData& data = NetworkData::of(network);
  if (!data.has_edges) throw UsageError("a network that did not keep its edges cannot be saved");
  if (!file_) throw UsageError("a NetworkWriter writes only once");
  Call call(progress);
  const std::unique_ptr<File> file = std::move(file_);
  write_graph(data.loaded, file->format, data.column, file->out, call.progress());
  file->out.commit();
}

}  // namespace flashover
