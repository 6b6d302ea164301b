#include "flashover/results.hpp"

#include <nanobind/stl/array.h>

#include "binding.hpp"
#include "flashover/marketing.hpp"

namespace flashover::python {
namespace {

// One member of each row, which is far cheaper than an object for each.
template <class Row, class Member>
std::vector<Member> column_of(const std::vector<Row>& rows, Member Row::*member) {
  std::vector<Member> column;
  column.reserve(rows.size());
  for (const Row& row : rows) column.push_back(row.*member);
  return column;
}

void bind_estimates(nb::module_& module) {
  nb::class_<SpreadEstimate>(module, "SpreadEstimate")
      .def_ro("mean", &SpreadEstimate::mean)
      .def_ro("std_error", &SpreadEstimate::std_error)
      .def_ro("runs", &SpreadEstimate::runs);
  nb::class_<SpreadResult>(module, "SpreadResult")
      .def_ro("spreads", &SpreadResult::spreads)
      .def_ro("notes", &SpreadResult::notes);
  nb::class_<CascadeProfile>(module, "CascadeProfile")
      .def_ro("spread", &CascadeProfile::spread)
      .def_ro("activation_probabilities", &CascadeProfile::activation_probabilities)
      .def_ro("step_means", &CascadeProfile::step_means)
      .def_ro("first_step", &CascadeProfile::first_step)
      .def_ro("percentiles", &CascadeProfile::percentiles);
  nb::class_<Activation>(module, "Activation")
      .def_ro("site", &Activation::site)
      .def_ro("by", &Activation::by)
      .def_ro("step", &Activation::step)
      .def_ro("seed", &Activation::seed);
}

void bind_choices(nb::module_& module) {
  nb::class_<Certificate>(module, "Certificate")
      .def_ro("lower", &Certificate::lower)
      .def_ro("upper", &Certificate::upper)
      .def_ro("confidence", &Certificate::confidence);
  nb::class_<Selection>(module, "Selection")
      .def_prop_ro("sites", &Selection::nodes)
      .def_prop_ro("gains",
                   [](const Selection& self) { return column_of(self.seeds, &Seed::gain); })
      .def_ro("certificate", &Selection::certificate)
      .def_ro("notes", &Selection::notes)
      .def_ro("was_stopped", &Selection::was_stopped);
  nb::class_<SelectResult, Selection>(module, "SelectResult")
      .def_ro("spread", &SelectResult::spread)
      .def_ro("cost", &SelectResult::cost)
      .def_ro("algorithm", &SelectResult::algorithm)
      .def_ro("select_seconds", &SelectResult::select_seconds);
  using Place = RankResult::Place;
  nb::class_<RankResult>(module, "RankResult")
      .def_prop_ro("sites",
                   [](const RankResult& self) { return column_of(self.ranking, &Place::node); })
      .def_prop_ro("scores",
                   [](const RankResult& self) { return column_of(self.ranking, &Place::score); })
      .def_ro("notes", &RankResult::notes);
  nb::class_<Allocation>(module, "Allocation")
      .def_ro("amounts", &Allocation::amounts)
      .def_ro("spread", &Allocation::spread)
      .def_ro("notes", &Allocation::notes);
}

void bind_comparison(nb::module_& module) {
  nb::class_<ListScore>(module, "ListScore")
      .def_ro("prefixes", &ListScore::prefixes)
      .def_ro("difference", &ListScore::difference);
  nb::class_<Contender>(module, "Contender")
      .def_ro("name", &Contender::name)
      .def_ro("selection", &Contender::selection)
      .def_ro("seconds", &Contender::seconds)
      .def_ro("score", &Contender::score)
      .def_ro("cost", &Contender::cost)
      .def_ro("share_of_bound", &Contender::share_of_bound)
      .def_prop_ro("status", &Contender::status)
      .def_prop_ro("error", [](const Contender& self) {
        return self.failure ? std::optional(self.failure->cause) : std::nullopt;
      });
  nb::class_<Comparison>(module, "Comparison")
      .def_ro("contenders", &Comparison::contenders)
      .def_ro("best", &Comparison::best)
      .def_ro("bound", &Comparison::bound)
      .def_ro("notes", &Comparison::notes);
}

}  // namespace

void bind_results(nb::module_& module) {
  bind_estimates(module);
  bind_choices(module);
  bind_comparison(module);
}

}  // namespace flashover::python
