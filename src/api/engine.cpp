#include <fmt/core.h>

#include <algorithm>

#include "api/engine_state.hpp"
#include "api/hardware.hpp"
#include "api/network_data.hpp"

namespace flashover {
namespace {

void refuse_other_models_options(const Question& question) {
  const Question defaults;
  const auto refuse = [&](bool is_given, std::string_view option, Model owner) {
    if (!is_given || question.model == owner) return;
    throw UsageError(fmt::format("--{} applies only to --model {}", option, name_of(owner)));
  };
  refuse(!question.listen_probabilities.empty(), "listen-probability", Model::kListenOnce);
  refuse(question.exponent != defaults.exponent, "exponent", Model::kThreshold);
  refuse(question.fixed_threshold.has_value(), "fixed-threshold", Model::kThreshold);
  refuse(question.probability != defaults.probability, "probability", Model::kDecreasing);
  refuse(question.decay != defaults.decay, "decay", Model::kDecreasing);
  if (question.fixed_threshold && question.exponent != defaults.exponent) {
    throw UsageError("--exponent and --fixed-threshold exclude each other");
  }
}

Diffusion diffusion_of(const Network& network, Question question, const EngineOptions& options) {
  check_options(options);
  if (question.model > Model::kCustom) throw UsageError("the model is none of those in Model");
  refuse_other_models_options(question);
  const int threads = threads_of(options);
  Graph graph = NetworkData::of(network).graph_for(question.model, threads);
  return {std::move(graph), std::move(question), threads};
}

std::vector<std::string> notes_on(const Network& network, const Diffusion& diffusion) {
  constexpr double kFewUnits = 1000;
  const Question& question = diffusion.question();
  std::vector<std::string> notes;
  const double least = kFewUnits * diffusion.values().unit();
  const auto is_coarse = [&](double value) { return value > 0 && value < least; };
  if (!diffusion.values().are_all_one() && std::ranges::any_of(question.values, is_coarse)) {
    notes.push_back(fmt::format(
        "beside the largest values, those below {:.2g} are rounded, some perhaps to 0", least));
  }
  if (question.model == Model::kListenOnce || question.model == Model::kDecreasing) {
    notes.push_back(
        fmt::format("the {} model does not use the arcs' weights", name_of(question.model)));
  }
  if (NetworkData::of(network).loaded.report.weights.model == Model::kLinearThreshold &&
      question.model == Model::kIndependentCascade) {
    notes.emplace_back(
        "the model is ic, as the question has it, though the network was read for lt");
  }
  return notes;
}

// A callback would wait for ever for the call that it serves.
std::mutex& mutex_for_new_call(EngineState& state) {
  if (state.caller.load() != std::this_thread::get_id()) return state.mutex;
  throw UsageError("a callback cannot use the engine that is at work");
}

}  // namespace

EngineCall::EngineCall(EngineState& state, Progress* given)
    : Call(given), state_(state), turn_(mutex_for_new_call(state)) {
  state.caller = std::this_thread::get_id();
}

EngineState::EngineState(Network given, Question question, const EngineOptions& options)
    : network(std::move(given)),
      diffusion(diffusion_of(network, std::move(question), options)),
      names(network, diffusion.question().horizon),
      notes(notes_on(network, diffusion)),
      backend(make_engine_backend(options, diffusion, notes)) {}

NodeSet EngineState::distinct_sites(const NodeSet& sites, std::string_view what) const {
  check_ids(sites, diffusion.sites().size(), what);
  NodeSet sorted = sites;
  std::ranges::sort(sorted);
  if (std::ranges::adjacent_find(sorted) == sorted.end()) return sites;
  std::vector<bool> is_listed(sorted.size());
  NodeSet distinct;
  for (const NodeId site : sites) {
    const auto place = std::ranges::lower_bound(sorted, site) - sorted.begin();
    if (!is_listed[place]) distinct.push_back(site);
    is_listed[place] = true;
  }
  return distinct;
}

Engine::Engine(Network network, Question question, const EngineOptions& options)
    : state_(std::make_unique<EngineState>(std::move(network), std::move(question), options)) {}

Engine::Engine(Engine&&) noexcept = default;
Engine& Engine::operator=(Engine&&) noexcept = default;
Engine::~Engine() = default;

const Network& Engine::network() const { return state_->network; }
const Question& Engine::question() const { return state_->diffusion.question(); }
const SiteNames& Engine::names() const { return state_->names; }
std::string_view Engine::backend() const { return state_->backend->name(); }
int Engine::threads() const { return state_->diffusion.threads(); }
const std::vector<std::string>& Engine::notes() const { return state_->notes; }

}  // namespace flashover
