#include "entry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <limits>
#include <utility>

#include "console.hpp"
#include "early_stop.hpp"
#include "flashover/error.hpp"
#include "io/node_list.hpp"

namespace flashover::cli {
namespace {

constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

Entry given_entry(std::string name, const NodeSet& sites) {
  Entry entry{std::move(name)};
  for (const NodeId site : sites) entry.selection.seeds.push_back({site, kUnknown});
  return entry;
}

}  // namespace

std::string_view Entry::status() const {
  if (failure) return failure->status;
  return selection.was_stopped ? "stopped" : "done";
}

std::vector<const Entry*> Findings::ranked() const {
  std::vector<const Entry*> scored;
  for (const Entry& entry : entries) {
    if (!entry.failure) scored.push_back(&entry);
  }
  std::ranges::sort(scored, {}, [](const Entry* entry) {
    return std::pair(-entry->score.difference.mean, entry);
  });
  return scored;
}

double Findings::share_of_bound(const Entry& entry) const {
  return bound && !entry.failure && entry.is_under_bound ? entry.score.spread().mean / bound->upper
                                                         : kUnknown;
}

Entry choose(const Algorithm& algorithm, const AlgorithmOptions& options,
             std::optional<double> time_limit, Backend& backend, Progress& progress) {
  const EarlyStop stop(progress, time_limit);
  const auto start = std::chrono::steady_clock::now();
  Entry entry{std::string(algorithm.name), select_seeds(algorithm, backend, options, progress)};
  entry.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  Selection& selection = entry.selection;
  if (!selection.was_stopped) return entry;
  const char* const cause = was_interrupted() ? "interrupted" : "the time limit came";
  if (selection.seeds.empty()) throw Error(fmt::format("{} before any seed was picked", cause));
  selection.notes.push_back(fmt::format("{}: these are the best seeds so far", cause));
  return entry;
}

std::vector<Option> given_seeds_options() {
  return {
      {.name = "seeds", .value = "A,B,C", .help = "Node names, with CSV quoting.", .repeats = true},
      {.name = "seeds-file",
       .value = "FILE",
       .help = "A name a line, a comma-separated list, or the JSON or CSV that 'select' wrote.",
       .repeats = true}};
}

std::vector<Entry> read_given_seeds(const Arguments& arguments, const Sites& sites) {
  std::vector<Entry> entries;
  for (const auto& [option, value] : arguments.given()) {
    if (option == "seeds") {
      entries.push_back(given_entry(value, parse_node_list(value, sites)));
    } else if (option == "seeds-file") {
      entries.push_back(given_entry(value, read_node_list(value, sites)));
    } else if (option == "seed-sets") {
      for (const auto& [line, nodes] : read_seed_sets(value, sites)) {
        entries.push_back(given_entry(fmt::format("{}:{}", value, line), nodes));
      }
    }
  }
  return entries;
}

std::vector<NodeSet> seed_lists(const std::vector<Entry>& entries) {
  std::vector<NodeSet> lists;
  lists.reserve(entries.size());
  for (const Entry& entry : entries) lists.push_back(nodes_of(entry.selection.seeds));
  return lists;
}

double cost_of(const Entry& entry, const Diffusion& diffusion) {
  double cost = 0;
  for (const Seed& seed : entry.selection.seeds) cost += diffusion.cost_of(seed.node);
  return cost;
}

void score_entries(Findings& findings, Backend& backend, std::optional<std::uint64_t> runs,
                   std::uint64_t rng_seed, Progress& progress) {
  std::vector<std::size_t> places;
  std::vector<NodeSet> lists;
  for (std::size_t i = 0; i < findings.entries.size(); ++i) {
    if (findings.entries[i].failure) continue;
    places.push_back(i);
    lists.push_back(nodes_of(findings.entries[i].selection.seeds));
  }
  Comparison comparison = compare_seed_lists(backend, lists, runs, rng_seed, progress);
  for (std::size_t i = 0; i < places.size(); ++i) {
    findings.entries[places[i]].score = std::move(comparison.lists[i]);
  }
  findings.best = places[comparison.best];
}

}  // namespace flashover::cli
