// flashover select: whom to seed.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "algorithms/algorithm_table.hpp"
#include "flashover/error.hpp"
#include "study.hpp"

namespace flashover::cli {
namespace {

constexpr double kDefaultMargin = 0.01;

const Algorithm& algorithm_of(const Arguments& arguments) {
  const auto name = arguments.text("algorithm");
  const Algorithm& chosen = name ? find_algorithm(*name) : algorithms().front();
  for (const Algorithm& other : algorithms()) {
    for (const std::string_view option : other.options) {
      if (arguments.has(option) && std::ranges::count(chosen.options, option) == 0) {
        throw UsageError(fmt::format("{} does not apply to '{}'", dashed(option), chosen.name));
      }
    }
  }
  return chosen;
}

SelectOptions select_options_of(const Arguments& arguments) {
  const auto k = arguments.whole_number("k", 1, std::numeric_limits<NodeId>::max());
  if (!k) throw UsageError("-k is missing");
  SelectOptions options;
  options.k = static_cast<NodeId>(*k);
  options.certify = arguments.fraction("certify").value_or(options.certify);
  options.confidence = arguments.fraction("confidence");
  return options;
}

SpreadEstimate evaluate(Study& study, const NodeSet& seeds, std::optional<std::uint64_t> runs,
                        Progress& progress) {
  study.release_backend();  // Simulation needs none of the reverse tables.
  Backend& backend = study.backend();
  if (!runs)
    return estimate_spread_within(backend, seeds, kDefaultMargin, study.rng_seed(), progress);
  return estimate_spreads(backend, {&seeds, 1}, *runs, study.rng_seed(), progress).front();
}

void add_seeds(const Selection& selection, const NodeNames& names, Result& result) {
  result.table.columns = {"rank", "node", "gain"};
  for (const auto& [node, gain] : selection.seeds) {
    result.document["seeds"].push_back({{"node", names.name(node)}, {"gain", gain}});
    result.table.rows.push_back(
        {std::uint64_t{result.table.rows.size() + 1}, names.name(node), gain});
  }
}

void add_spread(const SpreadEstimate& spread, Result& result) {
  result.document["spread"] = to_json(spread);
  result.summary.push_back(
      spread.runs == 1 ? fmt::format("Spread: {:.0f} nodes in one run.", spread.mean)
                       : fmt::format("Spread: {:.2f} ± {:.2f} nodes (95% interval, {} runs).",
                                     spread.mean, spread.margin(), spread.runs));
}

// Rounds toward the weaker claim.
void add_certificate(const Certificate& certificate, Result& result) {
  result.document["certificate"] = {{"lower", certificate.lower},
                                    {"upper", certificate.upper},
                                    {"ratio", certificate.ratio()},
                                    {"confidence", certificate.confidence}};
  result.summary.push_back(
      fmt::format("Certificate: at least {:.1f}% of the optimum, with {:.10g}% confidence.",
                  std::floor(certificate.ratio() * 1000) / 10,
                  std::min(std::floor(certificate.confidence * 1e8 + 1e-6), 1e8 - 1) / 1e6));
  result.summary.push_back(fmt::format(
      "These seeds reach {:.2f} or more, and no set of their size reaches more than {:.2f}.",
      std::floor(certificate.lower * 100) / 100, std::ceil(certificate.upper * 100) / 100));
}

void run(const Arguments& arguments, Console& console) {
  const Algorithm& algorithm = algorithm_of(arguments);
  SelectOptions options = select_options_of(arguments);
  const auto runs = arguments.whole_number("runs", 0, kMostRuns);
  Output output(arguments);
  Study study(arguments, console);
  options.rng_seed = study.rng_seed();

  const Selection selection = study.timed("select", [&] {
    return select_seeds(algorithm, study.backend(), options, console.progress());
  });
  for (const std::string& note : selection.notes) console.note("note: " + note);
  std::optional<SpreadEstimate> spread;
  if (runs != 0) {
    spread = study.timed("evaluate", [&] {
      return evaluate(study, nodes_of(selection.seeds), runs, console.progress());
    });
  }

  Json settings = {{"algorithm", algorithm.name}, {"k", options.k}};
  if (selection.certificate) {
    settings["certify"] = options.certify;
    settings["confidence"] = selection.certificate->confidence;
  }
  settings["runs"] = spread ? spread->runs : 0;
  Result result{study.document(settings), {}, {}};
  add_seeds(selection, study.graph().names(), result);
  if (spread) add_spread(*spread, result);
  if (selection.certificate) add_certificate(*selection.certificate, result);
  result.document["notes"] = selection.notes;
  output.write(result, console);
}

std::string algorithm_help() {
  std::string help = fmt::format("Default: {}.", algorithms().front().name);
  for (const Algorithm& algorithm : algorithms()) {
    help += fmt::format("\n{}: {}.", algorithm.name, algorithm.summary);
  }
  return help;
}

}  // namespace

Command select_command() {
  const OptionGroup own = {
      "Choosing",
      {{"k", "K", "How many seeds to pick."},
       {"algorithm", "NAME", algorithm_help()},
       {"certify", "R", "The share of the optimum to prove (default 0.9)."},
       {"confidence", "C", "Of the certificate (default 1 - 1/nodes, and at least 0.9999)."},
       {"runs", "N",
        "Simulations that score the seeds; 0 for none. By default, enough for a 95% "
        "interval within 1%."}}};
  return {"select",
          "Pick the seeds that start the largest cascade",
          {"GRAPH"},
          "-k K",
          {own, question_options(), graph_options(), running_options(), output_options()},
          {"edges.txt -k 50", "friends.csv.gz -k 20 --undirected --model lt -o seeds.json",
           "edges.txt -k 10 --weights constant:0.05 --certify 0.95"},
          run};
}

}  // namespace flashover::cli
