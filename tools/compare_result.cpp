#include "compare_result.hpp"

#include <fmt/core.h>

#include "study.hpp"
#include "text/result_text.hpp"
#include "text/strings.hpp"

namespace flashover::cli {
namespace {

constexpr SpreadEstimate kNoEstimate = {Table::kBlank, Table::kBlank, 0};

// What is not a number becomes null.
Json describe(const Contender& entry, const Engine& engine) {
  Json json = {{"name", entry.name}, {"status", entry.status()}, {"seeds", Json::array()}};
  for (const Seed& seed : entry.selection.seeds) {
    json["seeds"].push_back(engine.names().name(seed.node));
  }
  if (!engine.question().costs.empty()) json["cost"] = entry.cost;
  json.update(to_json(entry.failure ? kNoEstimate : entry.score.spread()));
  json["difference"] = entry.failure ? Json() : to_json(entry.score.difference);
  json["share_of_bound"] = entry.share_of_bound.value_or(Table::kBlank);
  json["seconds"] = entry.seconds.value_or(Table::kBlank);
  std::vector<double> means;
  std::vector<double> errors;
  for (std::size_t i = 1; i < entry.score.prefixes.size(); ++i) {
    means.push_back(entry.score.prefixes[i].mean);
    errors.push_back(entry.score.prefixes[i].std_error);
  }
  json["curve"] = means;
  json["curve_std_error"] = errors;
  if (entry.selection.certificate) json["certificate"] = to_json(*entry.selection.certificate);
  if (entry.failure) json["error"] = entry.failure->cause;
  json["notes"] = entry.selection.notes;
  return json;
}

// People get the margins of 95% intervals, and programs get standard errors.
Table table_of(const Comparison& comparison, const Engine& engine, bool is_for_people) {
  const bool has_costs = !engine.question().costs.empty();
  const auto error_of = [&](const SpreadEstimate& estimate) {
    return is_for_people ? estimate.margin() : estimate.std_error;
  };
  Table table;
  table.columns = {"name",
                   "seeds",
                   "mean",
                   is_for_people ? "±" : "std_error",
                   "difference",
                   is_for_people ? "±" : "difference_std_error",
                   is_for_people ? "of_bound" : "share_of_bound",
                   "seconds",
                   "status"};
  if (has_costs) table.columns.insert(table.columns.begin() + 2, "cost");
  for (const Contender& entry : comparison.contenders) {
    const SpreadEstimate& spread = entry.failure ? kNoEstimate : entry.score.spread();
    const SpreadEstimate& difference = entry.failure ? kNoEstimate : entry.score.difference;
    std::vector<Table::Cell> row = {is_for_people ? shortened(entry.name) : entry.name,
                                    std::uint64_t{entry.selection.seeds.size()},
                                    spread.mean,
                                    error_of(spread),
                                    difference.mean,
                                    error_of(difference),
                                    entry.share_of_bound.value_or(Table::kBlank),
                                    entry.seconds.value_or(Table::kBlank),
                                    std::string(entry.status())};
    if (has_costs) row.emplace(row.begin() + 2, entry.cost);
    table.rows.push_back(std::move(row));
  }
  return table;
}

std::vector<std::string> summary_of(const Comparison& comparison, bool is_for_people) {
  std::vector<std::string> lines = {
      fmt::format("Best: {}, in {} on the same worlds.{}", shortened(comparison.leader().name),
                  counted(comparison.leader().score.spread().runs, "run"),
                  is_for_people ? " Each ± gives a 95% interval." : "")};
  if (comparison.bound) lines.push_back(upper_bound_sentence(*comparison.bound, comparison.rivals));
  for (const Contender& entry : comparison.contenders) {
    if (!entry.failure) continue;
    lines.push_back(fmt::format("{} {}: {}.", entry.name, entry.status(), entry.failure->cause));
  }
  return lines;
}

}  // namespace

void add_comparison(const Comparison& comparison, const Engine& engine, const Output& output,
                    Result& result) {
  Json& document = result.document;
  for (const Contender& entry : comparison.contenders) {
    document["results"].push_back(describe(entry, engine));
  }
  document["best"] = comparison.leader().name;
  document["bound"] = comparison.bound ? Json{{"upper", comparison.bound->upper},
                                              {"confidence", comparison.bound->confidence}}
                                       : Json();
  document["notes"] = comparison.notes;
  result.table = table_of(comparison, engine, output.is_table());
  result.summary = summary_of(comparison, output.is_table());
}

Table curves_of(const Comparison& comparison, const SiteNames& sites) {
  Table table = {{"name", "k", "node", "mean", "std_error"}, {}};
  for (const Contender& entry : comparison.contenders) {
    std::uint64_t k = 0;
    for (const Seed& seed : entry.selection.seeds) {
      const SpreadEstimate& spread = entry.score.prefixes[++k];
      table.rows.push_back({entry.name, k, sites.name(seed.node), spread.mean, spread.std_error});
    }
  }
  return table;
}

}  // namespace flashover::cli
