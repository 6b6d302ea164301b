// Engine::plot() and report().
#include "algorithms/profile.hpp"
#include "api/engine_state.hpp"
#include "api/network_data.hpp"
#include "report/page.hpp"
#include "report/plots.hpp"
#include "text/result_text.hpp"

namespace flashover {
namespace {

constexpr int kPlotWidth = 520;

void check_comparison(const Comparison& comparison, NodeId sites) {
  bool is_whole = comparison.best < comparison.contenders.size() && !comparison.leader().failure;
  for (const Contender& one : comparison.contenders) {
    check_ids(one.selection.nodes(), sites, "seeds");
    is_whole &= one.failure || one.score.prefixes.size() == one.selection.seeds.size() + 1;
  }
  if (!is_whole) throw UsageError("the comparison has no scores for its seeds");
}

report::Story story_of(const Comparison& comparison, const EngineState& state) {
  check_comparison(comparison, state.diffusion.sites().size());
  return {.comparison = comparison,
          .diffusion = state.diffusion,
          .graph = NetworkData::of(state.network).loaded.graph,
          .unit = unit_of(state.diffusion.question())};
}

}  // namespace

std::string Engine::plot(const Comparison& comparison) const {
  return svg_of(report::spread_by_seeds(story_of(comparison, *state_)), kPlotWidth);
}

std::string Engine::report(const Comparison& comparison, const ReportOptions& options,
                           Progress* progress) {
  report::Story story = story_of(comparison, *state_);
  EngineCall call(*state_, progress);
  const Contender& leader = comparison.leader();
  story.profile =
      profile_cascades(*state_->backend, leader.selection.nodes(), leader.score.spread().runs,
                       comparison.rng_seed, call.progress());
  story.origin = options;
  return report::page_of(story);
}

}  // namespace flashover
