// A plain breadth-first search over sites, straight from the rules of sampling/.
#include "algorithms/trace.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "sampling/pressure_table.hpp"

namespace flashover {
namespace {

class Tracer {
 public:
  Tracer(Diffusion& diffusion, World world)
      : question_(diffusion.question()),
        sites_(diffusion.sites()),
        graph_(diffusion.forward()),
        table_(diffusion),
        world_(world) {}

  std::vector<Activation> run(NodeSet start) && {
    std::ranges::sort(start);
    active_.insert(start.begin(), start.end());
    const bool has_horizon = question_.horizon > 0;
    const std::uint32_t last_step = has_horizon ? question_.horizon : question_.deadline;
    const auto step_of = [&](NodeId seed) { return has_horizon ? sites_.step_of(seed) : 0; };

    auto seed = start.begin();
    for (std::size_t first = 0; first < rows_.size() || seed != start.end();) {
      const std::uint32_t step = first < rows_.size() ? rows_.back().step : step_of(*seed);
      for (; seed != start.end() && step_of(*seed) == step; ++seed) {
        rows_.push_back({*seed, std::nullopt, step, *seed});
      }
      std::ranges::sort(std::span(rows_).subspan(first), {}, &Activation::site);
      if (step == last_step) break;
      for (const std::size_t end = rows_.size(); first < end; ++first) expand(first);
    }
    return std::move(rows_);
  }

 private:
  void expand(std::size_t row) {
    const Activation source = rows_[row];
    const NodeId node = sites_.node_of(source.site);
    const NodeId next_layer = question_.horizon > 0 ? sites_.site_at(0, source.step + 1) : 0;
    const ArcId first = graph_.offsets[node];
    for (ArcId arc = first; arc < graph_.offsets[node + 1]; ++arc) {
      const NodeId target = next_layer + graph_.targets[arc];
      if (wins(source.site, target, arc, first) && active_.insert(target).second) {
        rows_.push_back({target, source.site, source.step + 1, source.seed});
      }
    }
  }

  bool wins(NodeId source, NodeId target, ArcId arc, ArcId first_of_row) {
    const Probability width = graph_.widths[arc];
    if (question_.model == Model::kIndependentCascade) {
      const auto position = static_cast<std::uint32_t>(arc - first_of_row);
      return is_live_ic(world_at(world_, source), position, width);
    }
    if (question_.has_live_arcs()) return is_live_lt(world_, target, graph_.lows[arc], width);
    const PressureRule rule = table_.rule();
    return rule.adopts(world_, target, pressures_[target] += rule.pressure_of(width));
  }

  const Question& question_;
  const Sites& sites_;
  ForwardView graph_;
  PressureTable table_;
  World world_;
  std::unordered_set<NodeId> active_;
  std::unordered_map<NodeId, std::uint32_t> pressures_;
  std::vector<Activation> rows_;
};

}  // namespace

std::vector<Activation> trace_cascade(Diffusion& diffusion, const NodeSet& seeds,
                                      std::uint64_t rng_seed) {
  return Tracer(diffusion, sample_of({rng_seed}, 0).world).run(diffusion.starting_set(seeds));
}

}  // namespace flashover
