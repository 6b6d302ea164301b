#include "report/listings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "report/markup.hpp"
#include "report/network.hpp"

namespace flashover::report {
namespace {

constexpr std::size_t kMostSeeds = 1000;
constexpr std::size_t kMostReached = 10;

std::string headings(const std::vector<std::string_view>& names) {
  std::string row;
  for (const std::string_view name : names) row += fmt::format("<th>{}</th>", name);
  return row;
}

std::string cell(std::string_view content) { return fmt::format("<td>{}</td>", content); }

std::string name_cell(std::string_view name) {
  return cell(fmt::format("<bdi>{}</bdi>", escaped(name)));
}

std::string estimate_cell(const SpreadEstimate& estimate) {
  if (estimate.runs < 2) return cell(figure(estimate.mean));
  return cell(
      fmt::format("{} <small>±&nbsp;{}</small>", figure(estimate.mean), figure(estimate.margin())));
}

std::string table_of(std::string_view kind, std::string_view head, std::string_view rows) {
  return fmt::format(
      "<div class=\"scroll\" tabindex=\"0\"><table class=\"{}\"><thead><tr>{}</tr></thead><tbody>\n"
      "{}</tbody></table></div>\n",
      kind, head, rows);
}

std::string row_of(std::string_view cells) { return fmt::format("<tr>{}</tr>\n", cells); }

}  // namespace

std::string results_table(const Story& story) {
  const Comparison& comparison = story.comparison;
  const bool has_costs = !story.question().costs.empty();
  const bool has_times = std::ranges::any_of(
      comparison.contenders, [](const Contender& entry) { return entry.seconds.has_value(); });
  std::vector<std::string_view> names = {"Seeds from", "Spread", "Against the best"};
  if (comparison.bound) names.emplace_back("Of the bound");
  if (has_times) names.emplace_back("Seconds");
  names.emplace_back("Seeds");
  if (has_costs) names.emplace_back("Cost");

  std::string rows;
  for (const Contender* entry : story.ranked()) {
    const auto share = entry->share_of_bound;
    std::string cells =
        name_cell(abridged(entry->name, 60) + (entry->selection.was_stopped ? " (stopped)" : ""));
    cells += estimate_cell(entry->score.spread());
    cells += entry == &comparison.leader() ? cell("best") : estimate_cell(entry->score.difference);
    if (comparison.bound) cells += cell(share ? percent(*share) : "");
    if (has_times) cells += cell(entry->seconds ? fmt::format("{:.3f}", *entry->seconds) : "");
    cells += cell(std::to_string(entry->selection.seeds.size()));
    if (has_costs) cells += cell(figure(entry->cost));
    rows += row_of(cells);
  }
  for (const Contender& entry : comparison.contenders) {
    if (!entry.failure) continue;
    rows += row_of(name_cell(entry.name) + cell(entry.status()) +
                   fmt::format("<td colspan=\"{}\"></td>", names.size() - 2));
  }
  return table_of("results", headings(names), rows);
}

std::string seeds_table(const Story& story, const Contender& entry) {
  const std::vector<Seed>& seeds = entry.selection.seeds;
  const std::vector<SpreadEstimate>& prefixes = entry.score.prefixes;
  const bool has_costs = !story.question().costs.empty();
  const bool has_gains = entry.seconds.has_value();
  std::vector<std::string_view> names = {"#", "Node"};
  if (has_costs) names.emplace_back("Cost");
  if (has_gains) names.emplace_back("Gain");
  names.insert(names.end(), {"Adds", "Total"});

  std::string rows;
  for (std::size_t i = 0; i < std::min(seeds.size(), kMostSeeds); ++i) {
    std::string cells = cell(std::to_string(i + 1));
    cells += name_cell(story.diffusion.sites().name(seeds[i].node));
    if (has_costs) cells += cell(figure(story.diffusion.cost_of(seeds[i].node)));
    if (has_gains) cells += cell(figure(seeds[i].gain));
    cells += cell(figure(prefixes[i + 1].mean - prefixes[i].mean));
    rows += row_of(cells + cell(figure(prefixes[i + 1].mean)));
  }
  std::string html = table_of("seeds", headings(names), rows);
  if (seeds.size() <= kMostSeeds) return html;
  return html +
         fmt::format("<p class=\"aside\">The first {} of {}.</p>\n", kMostSeeds, seeds.size());
}

std::string reached_table(const Story& story) {
  std::vector<double> chances = story.profile.activation_probabilities;
  for (const NodeId node : seeded_nodes(story)) chances[node] = 0;
  for (const NodeId site : story.question().active) {
    chances[story.diffusion.sites().node_of(site)] = 0;
  }
  NodeSet nodes(chances.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  std::erase_if(nodes, [&](NodeId node) { return chances[node] == 0; });
  const auto likely = std::ranges::count_if(chances, [](double chance) { return chance >= 0.5; });
  std::string summary = fmt::format(
      "<p class=\"aside\">Of the other nodes, {} became active in some run, and {} in half of the "
      "{} or more.</p>\n",
      whole(static_cast<double>(nodes.size())), whole(static_cast<double>(likely)),
      story.question().horizon > 0 ? "steps" : "runs");
  if (nodes.empty()) return summary;

  const std::size_t shown = std::min(nodes.size(), kMostReached);
  std::ranges::partial_sort(nodes, nodes.begin() + static_cast<std::ptrdiff_t>(shown), {},
                            [&](NodeId node) { return std::pair(-chances[node], node); });
  std::string rows;
  for (std::size_t i = 0; i < shown; ++i) {
    rows +=
        row_of(name_cell(story.graph.names().name(nodes[i])) + cell(percent(chances[nodes[i]])));
  }
  return table_of("reached", headings({"Node", "Chance"}), rows) + summary;
}

}  // namespace flashover::report
