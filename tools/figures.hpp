// --plot and --report.
#pragma once

#include "entry.hpp"
#include "study.hpp"

namespace flashover::cli {

OptionGroup figure_options();

class Figures {
 public:
  explicit Figures(const Arguments& arguments);

  bool are_wanted() const { return plot_.is_wanted() || report_.is_wanted(); }

  // The findings have been scored. A report runs the best entry's cascades again, in detail, and
  // lists the settings in `document`.
  void write(const Findings& findings, Study& study, const Json& document, Progress& progress);

 private:
  const Arguments& arguments_;
  SideFile plot_;
  SideFile report_;
};

}  // namespace flashover::cli
