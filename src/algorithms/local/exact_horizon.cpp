// The exact spread of the non-progressive process.
//
// Under LT each step's chances are linear in those of the step before, on any graph. Otherwise the
// set of active nodes is a Markov chain, whose distribution is carried from step to step.
#include <bit>

#include "algorithms/local/exact_parts.hpp"

namespace flashover::exact {
namespace {

constexpr std::uint64_t kArcsPerOutcome = 8;  // That many cost about as much time as one.

// Both processes take each step's seeds, ascending, and give the expected value of its other nodes.
class LinearProcess {
 public:
  explicit LinearProcess(const Diffusion& diffusion) : diffusion_(diffusion), step_(diffusion) {}

  double advance(const NodeSet& seeds, bool /*is_last*/) {
    for (const Activation& source : active_) step_.spread_from(source);
    active_ = step_.finish();
    std::erase_if(active_,
                  [&](const Activation& a) { return std::ranges::binary_search(seeds, a.node); });
    double value = 0;
    for (const auto& [node, chance] : active_) value += chance * diffusion_.value_of(node);
    for (const NodeId seed : seeds) active_.push_back({seed, 1});
    return value;
  }

 private:
  const Diffusion& diffusion_;
  Step step_;
  std::vector<Activation> active_;
};

class MarkovProcess {
 public:
  MarkovProcess(const Diffusion& diffusion, Progress& progress)
      : diffusion_(diffusion), out_(diffusion.graph().out()), step_(diffusion), effort_(progress) {}

  double advance(const NodeSet& seeds, bool is_last) {
    effort_.allow_a_little();
    double value = 0;
    States next;
    for (const auto& [state, chance] : states_) {
      std::vector<Coin> coins;
      for (const Activation& activation : follow(state.frontier)) {
        const NodeId node = activation.node;
        if (std::ranges::binary_search(seeds, node)) continue;
        value += chance * activation.chance * diffusion_.value_of(node);
        if (!is_last && out_.degree(node) > 0) coins.push_back({bit_of(node), activation.chance});
      }
      effort_.toss(coins, chance,
                   [&](Mask active, double outcome) { Effort::add(next, {active}, outcome); });
    }
    states_ = std::move(next);
    last_seeds_ = seeds;
    return value;
  }

 private:
  std::vector<Activation> follow(Mask active) {
    ArcId arcs = 0;
    const auto spread_from = [&](NodeId node) {
      step_.spread_from({node, 1});
      arcs += out_.degree(node) + 1;
    };
    for (const NodeId seed : last_seeds_) spread_from(seed);
    for (; active != 0; active &= active - 1) spread_from(numbered_[std::countr_zero(active)]);
    if (states_.size() > 1) effort_.spend(arcs / kArcsPerOutcome);
    return step_.finish();
  }

  Mask bit_of(NodeId node) {
    const std::size_t place = std::ranges::find(numbered_, node) - numbered_.begin();
    if (place == kMaskBits) refuse();
    if (place == numbered_.size()) numbered_.push_back(node);
    return Mask{1} << place;
  }

  const Diffusion& diffusion_;
  const Adjacency& out_;
  Step step_;
  Effort effort_;
  NodeSet numbered_;  // The node of each bit.
  NodeSet last_seeds_;
  States states_ = {{State{0}, 1.0}};  // Who else was active at the last step, and has out-arcs.
};

template <class Process>
double sum_steps(Process process, const Diffusion& diffusion, const NodeSet& ascending_sites,
                 Progress& progress) {
  const Sites& sites = diffusion.sites();
  double spread = 0;
  auto site = ascending_sites.begin();
  for (std::uint32_t done = 0; done < sites.horizon(); ++done) {
    progress.check();
    NodeSet seeds;
    for (; site != ascending_sites.end() && sites.step_of(*site) == done + 1; ++site) {
      seeds.push_back(sites.node_of(*site));
      spread += diffusion.value_of(*site);
    }
    spread += process.advance(seeds, done + 1 == sites.horizon());
  }
  return spread;
}

}  // namespace

double spread_over_horizon(const Diffusion& diffusion, const NodeSet& ascending_sites,
                           Progress& progress) {
  if (diffusion.question().model == Model::kLinearThreshold) {
    return sum_steps(LinearProcess(diffusion), diffusion, ascending_sites, progress);
  }
  return sum_steps(MarkovProcess(diffusion, progress), diffusion, ascending_sites, progress);
}

}  // namespace flashover::exact
