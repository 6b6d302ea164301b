#include "algorithms/linear/linear_model.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace flashover {
namespace {

using enum Iteration::Direction;

// Weights are rounded, so a sum that was meant to be 1 may fall just short of it.
constexpr double kHighestRate = 1 - 1e-6;

// Of the least value. Where no value is 0, it bounds the relative error of each rank.
constexpr double kRankTolerance = 1e-6;
constexpr double kInfluenceTolerance = 1e-6;
constexpr double kWalkTolerance = 1e-6;

// Enough to settle at a spectral radius of 0.995.
constexpr std::uint64_t kMostDoubtfulSweeps = 5000;

double in_weight_of(const Graph& graph, NodeId node) {
  return static_cast<double>(graph.in().total_weight(node)) / kCertain;
}

// 0 if all are.
double least_positive_value(const Diffusion& diffusion) {
  double least = 0;
  for (NodeId v = 0; v < diffusion.graph().node_count(); ++v) {
    const double value = diffusion.values()[v];
    if (value > 0 && (least == 0 || value < least)) least = value;
  }
  return least;
}

}  // namespace

LinearModel::LinearModel(Backend& backend, double damping, Progress& progress)
    : diffusion_(backend.diffusion()),
      damping_(damping),
      progress_(progress),
      iteration_(backend.new_iteration()),
      terms_(diffusion_.graph().node_count()) {
  for (NodeId v = 0; v < terms_.size(); ++v) {
    const double in_weight = in_weight_of(diffusion_.graph(), v);
    if (in_weight <= heaviest_in_weight_) continue;
    heaviest_node_ = v;
    heaviest_in_weight_ = in_weight;
  }
}

bool LinearModel::contracts() const { return rate() <= kHighestRate; }

void LinearModel::require_contraction() const {
  if (contracts()) return;
  throw InputError(fmt::format(
      "the linear model needs the damping times each node's in-weight to be below 1, but the "
      "weights into node '{}' sum to {:g}; use a --damping below {:g}{}",
      diffusion_.graph().names().name(heaviest_node_), heaviest_in_weight_, 1 / heaviest_in_weight_,
      damping_ <= kHighestRate ? ", or --weights indegree" : ""));
}

std::optional<std::vector<double>> LinearModel::rank(const NodeSet& removed,
                                                     std::span<const double> guess) {
  for (NodeId v = 0; v < terms_.size(); ++v) terms_[v] = {diffusion_.values()[v], damping_};
  for (const NodeId v : removed) terms_[v] = {0, 0};
  return solve_rank(contracts() ? rate() : 1, guess);
}

double LinearModel::divisor_of(NodeId node) const {
  return std::max(1.0, in_weight_of(diffusion_.graph(), node));
}

std::vector<double> LinearModel::rank_with_divisors() {
  if (damping_ > kHighestRate) {
    throw InputError("the ranks diverge on this graph without damping; use a --damping below 1");
  }
  for (NodeId v = 0; v < terms_.size(); ++v) {
    const double divisor = divisor_of(v);
    terms_[v] = {diffusion_.values()[v] / divisor, damping_ / divisor};
  }
  std::vector<double> ranks = *solve_rank(damping_, {});
  for (NodeId v = 0; v < ranks.size(); ++v) ranks[v] *= divisor_of(v);
  return ranks;
}

std::string LinearModel::note_on_divisors(std::string_view algorithm) const {
  return fmt::format(
      "the ranks of '{}' diverge on these weights, so in-weights that sum above 1 (to {:g} at node "
      "'{}') were scaled down to sum to 1",
      algorithm, heaviest_in_weight_, diffusion_.graph().names().name(heaviest_node_));
}

std::vector<double> LinearModel::influence(const NodeSet& seeds, std::span<const double> guess) {
  set_pinned_terms(seeds, 1);
  iteration_->start({.direction = kForward, .guess = guess});
  settle(*iteration_, {kInfluenceTolerance, rate()}, progress_);
  return iteration_->read_all();
}

std::vector<double> LinearModel::walks(const NodeSet& starts, const NodeSet& ends,
                                       const NodeSet& removed) {
  std::vector<Iteration::Input> inputs;
  inputs.reserve(ends.size());
  for (const std::uint64_t end : ends) {
    inputs.push_back({end * Iteration::kBatch + inputs.size(), 1, false});
  }
  set_pinned_terms(removed, 0);
  iteration_->start({.direction = kBackward, .width = Iteration::kBatch, .inputs = inputs});
  settle(*iteration_, {kWalkTolerance, rate()}, progress_);
  return iteration_->read(starts);
}

void LinearModel::set_pinned_terms(const NodeSet& pinned, double amount) {
  std::ranges::fill(terms_, Iteration::Term{0, damping_});
  for (const NodeId v : pinned) terms_[v] = {amount, 0};
  iteration_->set_terms(terms_);
}

std::optional<std::vector<double>> LinearModel::solve_rank(double rate,
                                                           std::span<const double> guess) {
  iteration_->set_terms(terms_);
  iteration_->start({.direction = kBackward, .guess = guess});
  const double tolerance = kRankTolerance * least_positive_value(diffusion_);
  if (!settle(*iteration_, {tolerance, rate, kMostDoubtfulSweeps, "ranking nodes"}, progress_)) {
    return std::nullopt;
  }
  std::vector<double> ranks = iteration_->read_all();
  for (double& rank : ranks) rank = std::max(rank, 0.0);  // Momentum may overshoot a tiny one.
  return ranks;
}

}  // namespace flashover
