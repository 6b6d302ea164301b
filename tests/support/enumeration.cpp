#include "support/enumeration.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace flashover::test {
namespace {

// One way for an independent decision to fall: it makes some arcs live.
struct Outcome {
  double probability;
  std::vector<const Arc*> live;
};
using Decision = std::vector<Outcome>;

std::vector<Decision> decisions_of(const ArcList& list, Model model) {
  std::vector<Decision> decisions;
  if (model == Model::kIndependentCascade) {
    for (const Arc& arc : list.arcs) {
      decisions.push_back({{1 - arc.weight, {}}, {arc.weight, {&arc}}});
    }
    return decisions;
  }
  decisions.assign(list.nodes, Decision{{1, {}}});
  for (const Arc& arc : list.arcs) {
    Decision& decision = decisions[arc.target];
    if (model == Model::kListenOnce && decision.size() > 1) {
      decision.back().live.push_back(&arc);
      continue;
    }
    decision.front().probability -= arc.weight;
    decision.push_back({arc.weight, {&arc}});
  }
  return decisions;
}

std::uint32_t reach_of(NodeId seed, const std::vector<const Arc*>& live, std::uint32_t steps) {
  std::uint32_t active = 1U << seed;
  for (std::uint32_t before = 0; steps > 0 && active != before; --steps) {
    before = active;
    for (const Arc* arc : live) active |= (before >> arc->source & 1) << arc->target;
  }
  return active;
}

std::uint32_t bits_of(const std::vector<NodeId>& nodes) {
  std::uint32_t bits = 0;
  for (const NodeId node : nodes) bits |= 1U << node;
  return bits;
}

// Under listen-once, an arc's weight becomes its target's chance to listen.
ArcList as_asked(const ArcList& list, const Question& question) {
  const std::vector<double>& listens = question.listen_probabilities;
  const NodeId n = list.nodes;
  ArcList result{n * std::max(question.horizon, 1U), {}};
  for (Arc arc : list.arcs) {
    if ((bits_of(question.blocked) >> arc.target & 1) != 0) continue;
    if (!listens.empty()) arc.weight = listens[arc.target % listens.size()];
    if (question.horizon == 0) result.arcs.push_back(arc);
    for (NodeId step = 1; step < question.horizon; ++step) {
      result.arcs.push_back({(step - 1) * n + arc.source, step * n + arc.target, arc.weight});
    }
  }
  return result;
}

}  // namespace

Enumeration::Enumeration(const ArcList& list, const Question& question)
    : Enumeration(as_asked(list, question), question.model, question.deadline) {
  values_ = question.values;
  active_bits_ = bits_of(question.active);
}

Enumeration::Enumeration(const ArcList& list, Model model, std::uint32_t deadline)
    : nodes_(list.nodes) {
  const std::vector<Decision> decisions = decisions_of(list, model);
  std::size_t count = 1;
  for (const Decision& decision : decisions) count *= decision.size();
  for (std::size_t number = 0; number < count; ++number) {
    World world{1, {}};
    std::vector<const Arc*> live;
    std::size_t digits = number;
    for (const Decision& decision : decisions) {
      const Outcome& outcome = decision[digits % decision.size()];
      digits /= decision.size();
      world.probability *= outcome.probability;
      live.insert(live.end(), outcome.live.begin(), outcome.live.end());
    }
    for (NodeId v = 0; v < nodes_; ++v) world.reach.push_back(reach_of(v, live, deadline));
    worlds_.push_back(std::move(world));
  }
}

double Enumeration::spread(const std::vector<NodeId>& seeds) const {
  return moment(bits_of(seeds), 1);
}

double Enumeration::variance(const std::vector<NodeId>& seeds) const {
  return std::max(0.0, moment(bits_of(seeds), 2) - std::pow(spread(seeds), 2));
}

double Enumeration::optimum(NodeId k) const {
  double best = 0;
  for (std::uint32_t bits = 0; bits < 1U << nodes_; ++bits) {
    if (std::popcount(bits) == static_cast<int>(k)) best = std::max(best, moment(bits, 1));
  }
  return best;
}

double Enumeration::moment(std::uint32_t seed_bits, int power) const {
  double sum = 0;
  for (const World& world : worlds_) {
    std::uint32_t active = 0;
    for (auto rest = seed_bits | active_bits_; rest != 0; rest &= rest - 1) {
      active |= world.reach[std::countr_zero(rest)];
    }
    double value = 0;
    for (; active != 0; active &= active - 1) {
      value += values_.empty() ? 1 : values_[std::countr_zero(active) % values_.size()];
    }
    sum += world.probability * std::pow(value, power);
  }
  return sum;
}

}  // namespace flashover::test
