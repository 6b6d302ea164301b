#include "compare_result.hpp"

#include <fmt/core.h>

#include "certificate_text.hpp"
#include "io/strings.hpp"
#include "study.hpp"

namespace flashover::cli {
namespace {

constexpr SpreadEstimate kNoEstimate = {Table::kBlank, Table::kBlank, 0};

// What is not a number becomes null.
Json describe(const Entry& entry, const Findings& findings, const Diffusion& diffusion) {
  Json json = {{"name", entry.name}, {"status", entry.status()}, {"seeds", Json::array()}};
  for (const Seed& seed : entry.selection.seeds) {
    json["seeds"].push_back(diffusion.sites().name(seed.node));
  }
  if (!diffusion.question().costs.empty()) json["cost"] = cost_of(entry, diffusion);
  json.update(to_json(entry.failure ? kNoEstimate : entry.score.spread()));
  json["difference"] = entry.failure ? Json() : to_json(entry.score.difference);
  json["share_of_bound"] = findings.share_of_bound(entry);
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
Table table_of(const Findings& findings, const Diffusion& diffusion, bool is_for_people) {
  const bool has_costs = !diffusion.question().costs.empty();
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
  for (const Entry& entry : findings.entries) {
    const SpreadEstimate& spread = entry.failure ? kNoEstimate : entry.score.spread();
    const SpreadEstimate& difference = entry.failure ? kNoEstimate : entry.score.difference;
    std::vector<Table::Cell> row = {is_for_people ? shortened(entry.name) : entry.name,
                                    std::uint64_t{entry.selection.seeds.size()},
                                    spread.mean,
                                    error_of(spread),
                                    difference.mean,
                                    error_of(difference),
                                    findings.share_of_bound(entry),
                                    entry.seconds.value_or(Table::kBlank),
                                    std::string(entry.status())};
    if (has_costs) row.emplace(row.begin() + 2, cost_of(entry, diffusion));
    table.rows.push_back(std::move(row));
  }
  return table;
}

std::vector<std::string> summary_of(const Findings& findings, bool is_for_people) {
  std::vector<std::string> lines = {
      fmt::format("Best: {}, in {} on the same worlds.{}", shortened(findings.leader().name),
                  counted(findings.leader().score.spread().runs, "run"),
                  is_for_people ? " Each ± gives a 95% interval." : "")};
  if (findings.bound) lines.push_back(upper_bound_sentence(*findings.bound, findings.rivals));
  for (const Entry& entry : findings.entries) {
    if (!entry.failure) continue;
    lines.push_back(fmt::format("{} {}: {}.", entry.name, entry.status(), entry.failure->cause));
  }
  return lines;
}

}  // namespace

void add_findings(const Findings& findings, const Diffusion& diffusion, const Output& output,
                  Result& result) {
  Json& document = result.document;
  for (const Entry& entry : findings.entries) {
    document["results"].push_back(describe(entry, findings, diffusion));
  }
  document["best"] = findings.leader().name;
  document["bound"] = findings.bound ? Json{{"upper", findings.bound->upper},
                                            {"confidence", findings.bound->confidence}}
                                     : Json();
  document["notes"] = findings.notes;
  result.table = table_of(findings, diffusion, output.is_table());
  result.summary = summary_of(findings, output.is_table());
}

Table curves_of(const Findings& findings, const Sites& sites) {
  Table table = {{"name", "k", "node", "mean", "std_error"}, {}};
  for (const Entry& entry : findings.entries) {
    std::uint64_t k = 0;
    for (const Seed& seed : entry.selection.seeds) {
      const SpreadEstimate& spread = entry.score.prefixes[++k];
      table.rows.push_back({entry.name, k, sites.name(seed.node), spread.mean, spread.std_error});
    }
  }
  return table;
}

}  // namespace flashover::cli
