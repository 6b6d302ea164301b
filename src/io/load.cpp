#include "io/load.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/flo.hpp"
#include "io/formats/formats.hpp"
#include "io/network.hpp"
#include "support/memory.hpp"
#include "support/parallel.hpp"
#include "text/escape.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

std::optional<ColumnChoice> parse_columns(const std::string& option) {
  if (option.empty()) return std::nullopt;
  std::vector<std::string> entries;
  for (std::size_t begin = 0, end = 0; end != std::string::npos; begin = end + 1) {
    end = option.find(',', begin);
    entries.emplace_back(trim(std::string_view(option).substr(begin, end - begin)));
  }
  const auto is_bad = [&](const std::string& entry) {
    return entry.empty() || (is_integer(entry) && plain_number(entry).value_or(0) == 0) ||
           std::count(entries.begin(), entries.end(), entry) > 1;
  };
  if (entries.size() < 2 || entries.size() > 3 ||
      std::any_of(entries.begin(), entries.end(), is_bad)) {
    throw UsageError(printable(
        fmt::format("--columns takes S,T or S,T,W: different names, or positions from 1; not {}",
                    excerpt(option))));
  }
  entries.resize(3);
  return ColumnChoice{entries[0], entries[1], entries[2]};
}

// An edge without a weight, among edges that have one, counts as 1 in every format that allows it.
void fill_missing_values(Buffer<double>& values, LoadReport& report) {
  const auto is_missing = [](double value) { return std::isnan(value); };
  const std::size_t missing = std::count_if(values.begin(), values.end(), is_missing);
  if (missing == values.size()) {
    values = Buffer<double>();
  } else if (missing > 0) {
    std::replace_if(values.begin(), values.end(), is_missing, 1.0);
    report.notes.push_back(counted(missing, "edge") + " without a weight got the weight 1");
  }
}

// Refuses values that the scheme cannot use, while their lines are still known.
void check_values(ParsedGraph& parsed, const Text& text, LoadReport& report) {
  fill_missing_values(parsed.list.values, report);
  const WeightRule& rule = report.weights;
  if (const char* const place = parsed.values.first_negative) {
    if (rule.uses_values()) {
      text.fail(place,
                "a negative weight, which no influence model allows; to ignore the weights, name "
                "only the two node columns, as in --columns 1,2");
    }
    parsed.list.values = Buffer<double>();
  }
  if (rule.scheme == WeightScheme::kFile && parsed.values.first_above_one != nullptr) {
    text.fail(parsed.values.first_above_one,
              "a weight above 1, which --weights file cannot take for a probability; --weights "
              "indegree takes it for the strength of a tie");
  }
}

// As weigh_ties(), with the file's name in any refusal.
LoadedNetwork weigh_file(const Bytes& file, const Multigraph& ties, LoadReport report, int threads,
                         Progress& progress) {
  try {
    return weigh_ties(ties, std::move(report), threads, progress);
  } catch (const InputError& error) {
    file.fail(error.what());
  }
}

// Outside tables, --columns can only pick the weight or leave it out.
void refuse_table_options(std::string_view format, const LoadOptions& options) {
  if (format == "edgelist") return;
  if (options.header) throw UsageError(fmt::format("--header does not apply to {} files", format));
  const auto columns = parse_columns(options.columns);
  const bool named_weights = is_one_of(format, {"gml", "graphml", "gexf"});
  if (columns &&
      !(is_one_of(column_key(columns->source), {"1", "source"}) &&
        is_one_of(column_key(columns->target), {"2", "target"}) &&
        (named_weights || is_one_of(column_key(columns->weight), {"", "3", "weight"})))) {
    throw UsageError(fmt::format("for {} files, --columns takes only 1,2 or 1,2,{}", format,
                                 named_weights ? "ATTRIBUTE" : "3"));
  }
}

EdgeList read_text(Bytes file, const LoadOptions& options, Progress& progress, LoadReport& report) {
  const Text text(std::move(file), options.threads);
  if (trim(text.view()).empty()) text.file().fail("the file is empty");
  const bool needs_weights = report.weights.scheme == WeightScheme::kFile;
  const ReadRequest request{text,          options.header,  parse_columns(options.columns),
                            needs_weights, options.threads, progress,
                            report.notes};
  const Format& format =
      options.input_format.empty() ? detect_format(request) : format_named(options.input_format);
  refuse_table_options(format.name, options);
  report.format = format.name;
  // Only the reader of edge lists lets go of what it has read.
  if (text.file().mapped && format.name != "edgelist")
    admit_mapping(text.view(), "reading the file");
  ParsedGraph parsed = format.read(request);
  if (parsed.list.names.size() == 0) text.file().fail("the file holds no nodes and no edges");
  if (!text.encoding_note().empty()) report.notes.push_back(text.encoding_note());
  check_values(parsed, text, report);
  return std::move(parsed.list);
}

LoadedNetwork load_text(Bytes file, const LoadOptions& options, Progress& progress) {
  const Bytes name_only{file.name, {}};  // The content goes before the graph is built.
  LoadReport report;
  report.weights = requested_rule(options);
  const Multigraph ties =
      build_ties(read_text(std::move(file), options, progress, report), options, progress, report);
  return weigh_file(name_only, ties, std::move(report), options.threads, progress);
}

// Uses the stored arrays as far as the options allow, and makes the rest anew.
LoadedNetwork load_flo(const Bytes& file, const LoadOptions& options, Progress& progress) {
  refuse_table_options("flo", options);
  if (file.mapped) admit_mapping(file.view(), "the graph");
  LoadedNetwork stored = read_flo(file, options.model, options.threads);
  LoadReport report = stored.report;
  if (const WeightRule asked = requested_rule(options); asked.scheme != WeightScheme::kAuto) {
    report.weights = asked;
  }
  report.weights.simple = options.simple || stored.report.weights.simple;
  report.weights.model = options.model;

  const bool directed = report.direction == Direction::kDirected;
  const bool undirected = report.direction == Direction::kUndirected;
  const bool redirected = options.undirected && !(*options.undirected ? undirected : directed);
  if (redirected && !directed) {
    throw UsageError("the direction of this .flo file's edges was settled when it was converted");
  }
  const auto columns = parse_columns(options.columns);
  if (columns && columns->weight.empty()) {
    stored.ties.values = {};
    if (options.weights == "auto") report.weights.scheme = WeightScheme::kAuto;
  }
  if (redirected || options.reverse) {
    stored.ties = build_ties(list_edges(stored.ties), options, progress, report);
    if (!redirected) report.direction = stored.report.direction;
  } else if (!columns && report.weights.gives_same_weights_as(stored.report.weights)) {
    return assemble(stored.graph, stored.ties, std::move(report));
  }
  return weigh_file(file, stored.ties, std::move(report), options.threads, progress);
}

}  // namespace

void check_options(const LoadOptions& options) {
  if (!requested_rule(options).uses_seed() && options.weight_seed) {
    throw UsageError("--weight-seed applies only to --weights trivalency and random");
  }
  thread_count(options.threads);
  parse_columns(options.columns);
  if (!is_one_of(options.input_format, {"", "flo"})) format_named(options.input_format);
}

LoadedNetwork load_network(Bytes file, LoadOptions options, Progress& progress) {
  settle(options);
  const bool flo =
      options.input_format.empty() ? is_flo(file.view()) : options.input_format == "flo";
  return flo ? load_flo(file, options, progress) : load_text(std::move(file), options, progress);
}

}  // namespace flashover
