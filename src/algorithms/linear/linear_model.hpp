// The equations of the linear influence model (Liu, Xiang, Chen, Xiong, Tang and Yu, CIKM 2014).
//
// With damping d, and w(u,v) for u's influence on v:
//
//   influence   f(v) = 1 on the seeds, and otherwise d * sum over u of w(u,v) * f(u)
//   rank        g(u) = value(u) + d * sum over v of w(u,v) * g(v)
//   walks       M = (I - dW)^-1, so that M(u,v) adds up the damped weights of all walks from u to v
//
// All have solutions if d times each node's in-weight is below 1: the model then contracts.
#pragma once

#include <optional>
#include <string>

#include "algorithms/linear/settle.hpp"

namespace flashover {

class LinearModel {
 public:
  LinearModel(Backend& backend, double damping, Progress& progress);

  const Diffusion& diffusion() const { return diffusion_; }
  double damping() const { return damping_; }
  double rate() const { return damping_ * heaviest_in_weight_; }
  Iteration& iteration() { return *iteration_; }
  Progress& progress() const { return progress_; }

  bool contracts() const;
  void require_contraction() const;  // Throws InputError, naming a node and the way out.

  // g on the graph without `removed`. Nothing if it diverges, which it may if the model does not
  // contract. A guess is by node, or empty.
  std::optional<std::vector<double>> rank(const NodeSet& removed = {},
                                          std::span<const double> guess = {});

  // Where g diverges, dividing each node's in-weights by its divisor gives a model that contracts.
  // Its g, divided likewise, has the terms value / divisor and d / divisor.
  double divisor_of(NodeId node) const;
  std::vector<double> rank_with_divisors();
  std::string note_on_divisors(std::string_view algorithm) const;

  // The rest need a model that contracts.
  std::vector<double> influence(const NodeSet& seeds, std::span<const double> guess);

  // M(starts[i], ends[j]) on the graph without `removed`, at i * Iteration::kBatch + j. `ends`
  // ascend, and fit a batch.
  std::vector<double> walks(const NodeSet& starts, const NodeSet& ends, const NodeSet& removed);

 private:
  void set_pinned_terms(const NodeSet& pinned, double amount);
  std::optional<std::vector<double>> solve_rank(double rate, std::span<const double> guess);

  const Diffusion& diffusion_;
  double damping_;
  Progress& progress_;
  std::unique_ptr<Iteration> iteration_;
  std::vector<Iteration::Term> terms_;
  NodeId heaviest_node_ = 0;
  double heaviest_in_weight_ = 0;
};

}  // namespace flashover
