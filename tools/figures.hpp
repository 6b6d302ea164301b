// --plot and --report.
#pragma once

#include "flashover/engine.hpp"
#include "output.hpp"

namespace flashover::cli {

OptionGroup figure_options();

class Figures {
 public:
  explicit Figures(const Arguments& arguments);

  bool are_wanted() const { return plot_.is_wanted() || report_.is_wanted(); }

  // A report lists the settings in `document`.
  void write(const Comparison& comparison, Engine& engine, const Json& document,
             Progress& progress);

 private:
  const Arguments& arguments_;
  SideFile plot_;
  SideFile report_;
};

}  // namespace flashover::cli
