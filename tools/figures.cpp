#include "figures.hpp"

#include "report/command_line.hpp"
#include "report/page.hpp"
#include "report/plots.hpp"

namespace flashover::cli {
namespace {

constexpr int kPlotWidth = 520;

// Those that are in force.
std::vector<report::Setting> settings_of(const Json& document) {
  std::vector<report::Setting> settings;
  for (const auto& [name, value] : document["settings"].items()) {
    if (value.empty() || value == false) continue;
    settings.push_back({name, value.is_string()
                                  ? value.get<std::string>()
                                  : value.dump(-1, ' ', false, Json::error_handler_t::replace)});
  }
  settings.push_back({"backend", document["backend"]});
  return settings;
}

}  // namespace

OptionGroup figure_options() {
  return {"Pictures",
          {{"plot", "OUT", "Draw spread against the number of seeds, as SVG."},
           {"report", "OUT", "Explain the result on one HTML page, which needs no network."}}};
}

Figures::Figures(const Arguments& arguments)
    : arguments_(arguments), plot_(arguments, "plot"), report_(arguments, "report") {}

void Figures::write(const Findings& findings, Study& study, const Json& document,
                    Progress& progress) {
  Backend& backend = study.backend();
  report::Story story = {.findings = findings,
                         .diffusion = backend.diffusion(),
                         .graph = study.graph(),
                         .unit = unit_of(study.question())};
  if (plot_.is_wanted()) plot_.write(svg_of(report::spread_by_seeds(story), kPlotWidth));
  plot_.commit();
  if (!report_.is_wanted()) return;

  const Entry& leader = findings.leader();
  story.profile = profile_cascades(backend, nodes_of(leader.selection.seeds),
                                   leader.score.spread().runs, study.rng_seed(), progress);
  story.graph_path = arguments_.operand(0);
  story.command_line = report::command_line_of(arguments_);
  story.settings = settings_of(document);
  report_.write(report::page_of(story));
  report_.commit();
}

}  // namespace flashover::cli
