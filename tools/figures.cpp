#include "figures.hpp"

#include "command_line.hpp"

namespace flashover::cli {
namespace {

using Settings = decltype(ReportOptions::settings);

// Those that are in force.
Settings settings_of(const Json& document) {
  Settings settings;
  for (const auto& [name, value] : document["settings"].items()) {
    if (value.empty() || value == false) continue;
    settings.emplace_back(name, value.is_string()
                                    ? value.get<std::string>()
                                    : value.dump(-1, ' ', false, Json::error_handler_t::replace));
  }
  settings.emplace_back("backend", document["backend"].get<std::string>());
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

void Figures::write(const Comparison& comparison, Engine& engine, const Json& document,
                    Progress& progress) {
  if (plot_.is_wanted()) plot_.write(engine.plot(comparison));
  plot_.commit();
  if (!report_.is_wanted()) return;
  report_.write(engine.report(
      comparison, {arguments_.operand(0), command_line_of(arguments_), settings_of(document)},
      &progress));
  report_.commit();
}

}  // namespace flashover::cli
