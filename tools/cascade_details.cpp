#include "cascade_details.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace flashover::cli {
namespace {

constexpr std::array kPercents = {0, 5, 25, 50, 75, 95, 100};
constexpr std::size_t kRowsPerWrite = 4096;

// Writes a CSV file in parts. With several sets, a last column says whose each row is.
class SetRows {
 public:
  SetRows(SideFile& file, std::vector<std::string> columns, bool has_several_sets)
      : file_(file), table_{std::move(columns), {}}, names_sets_(has_several_sets) {
    if (names_sets_) table_.columns.emplace_back("set");
    file_.write(table_.csv());
  }

  void add(std::vector<Table::Cell> row, const NamedSeeds& set) {
    if (names_sets_) row.emplace_back(set.name);
    table_.rows.push_back(std::move(row));
    if (table_.rows.size() == kRowsPerWrite) flush();
  }

  void commit() {
    flush();
    file_.commit();
  }

 private:
  void flush() {
    file_.write(table_.csv_rows());
    table_.rows.clear();
  }

  SideFile& file_;
  Table table_;
  bool names_sets_;
};

void write_traces(const std::vector<NamedSeeds>& sets, Engine& engine, std::uint64_t rng_seed,
                  SideFile& file) {
  const SiteNames& sites = engine.names();
  SetRows rows(file, {"node", "step", "activated_by", "seed"}, sets.size() > 1);
  for (const NamedSeeds& set : sets) {
    for (const auto& [site, by, step, seed] : engine.trace(set.seeds, rng_seed)) {
      rows.add({sites.name(site), std::uint64_t{step},
                by ? Table::Cell(sites.name(*by)) : Table::kBlank, sites.name(seed)},
               set);
    }
  }
  rows.commit();
}

}  // namespace

OptionGroup detail_options() {
  return {"Details of the cascades",
          {{"percentiles", "", "Add percentiles of the cascades' sizes."},
           {"per-step", "", "Add what has been reached by each step."},
           {"per-node", "OUT", "Write each node's probability of becoming active, as CSV."},
           {"trace", "OUT",
            "Write one cascade as CSV: who activated whom, at which step, from which seed."}}};
}

CascadeDetails::CascadeDetails(const Arguments& arguments)
    : wants_steps_(arguments.has("per-step")),
      wants_percentiles_(arguments.has("percentiles")),
      per_node_(arguments, "per-node"),
      trace_(arguments, "trace") {}

SpreadResult CascadeDetails::score(const std::vector<NamedSeeds>& sets, Engine& engine,
                                   const SpreadOptions& options, Progress& progress) {
  if (trace_.is_wanted()) write_traces(sets, engine, options.rng_seed, trace_);
  if (!wants_steps_ && !wants_percentiles_ && !per_node_.is_wanted()) {
    std::vector<NodeSet> lists(sets.size());
    std::ranges::transform(sets, lists.begin(), &NamedSeeds::seeds);
    return engine.spread_each(lists, options, &progress);
  }
  SpreadResult scored = {};
  const SiteNames nodes(engine.network());
  SetRows rows(per_node_, {"node", "probability"}, sets.size() > 1);
  for (const NamedSeeds& set : sets) {
    CascadeProfile profile = engine.profile(set.seeds, options, &progress);
    scored.spreads.push_back(profile.spread);
    first_step_ = profile.first_step;
    Kept& kept = kept_.emplace_back(Kept{std::move(profile.step_means), {}});
    for (const int percent : kPercents) kept.percentiles.push_back(profile.percentiles[percent]);
    if (!per_node_.is_wanted()) continue;
    for (NodeId node = 0; node < engine.network().node_count(); ++node) {
      rows.add({nodes.name(node), profile.activation_probabilities[node]}, set);
    }
  }
  rows.commit();
  return scored;
}

void CascadeDetails::add_to(Result& result, const Output& output) const {
  if (wants_percentiles_) add_percentiles(result);
  if (wants_steps_) add_steps(result, output);
}

void CascadeDetails::add_percentiles(Result& result) const {
  for (std::size_t i = 0; i < kPercents.size(); ++i) {
    result.table.columns.push_back(fmt::format("p{}", kPercents[i]));
    for (std::size_t set = 0; set < kept_.size(); ++set) {
      const double size = kept_[set].percentiles[i];
      result.document["results"][set]["percentiles"][std::to_string(kPercents[i])] = size;
      result.table.rows[set].emplace_back(size);
    }
  }
}

// For people, a second table with a row for each step. In CSV, a column for each.
void CascadeDetails::add_steps(Result& result, const Output& output) const {
  std::size_t steps = 1;
  for (const Kept& kept : kept_) steps = std::max(steps, kept.step_means.size());
  Table& appendix = result.appendix;
  appendix.columns = {"step"};
  for (std::uint64_t step = first_step_; step < first_step_ + steps; ++step) {
    appendix.rows.push_back({step});
    if (!output.is_table()) result.table.columns.push_back(fmt::format("step_{}", step));
  }
  for (std::size_t set = 0; set < kept_.size(); ++set) {
    const std::vector<double>& means = kept_[set].step_means;
    std::vector<Table::Cell>& row = result.table.rows[set];
    Json& listed = result.document["results"][set]["per_step"] = Json::array();
    appendix.columns.push_back(kept_.size() == 1 ? "reached" : std::get<std::string>(row.front()));
    double total = 0;
    for (std::size_t i = 0; i < steps; ++i) {
      if (i < means.size()) {
        total += means[i];
        listed.push_back({{"step", first_step_ + i}, {"new", means[i]}, {"total", total}});
      }
      (output.is_table() ? appendix.rows[i] : row).emplace_back(total);
    }
  }
}

}  // namespace flashover::cli
