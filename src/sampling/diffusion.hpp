// The process under study: a graph, and the question asked of it.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "flashover/rules/forward.hpp"
#include "graph/graph.hpp"
#include "graph/sites.hpp"
#include "sampling/node_values.hpp"
#include "sampling/question.hpp"
#include "sampling/random.hpp"
#include "support/buffer.hpp"

namespace flashover {

class ReverseTables;

// Turns the question into things that need no flag: a graph, values, and a list of eligible sites.
// Makes each direction's tables on first use, so a run pays only for what it samples. Algorithms
// and backends share one; its non-const members are not for several threads at once.
class Diffusion {
 public:
  // Throws as check_question() does, and InputError for in-weights above 1 where they add.
  Diffusion(Graph graph, Question question, int threads);

  // As the question shapes it. Blocked nodes have no arcs. Under listen-once an arc weighs its
  // target's chance to listen, and under the decreasing model the chance of a first attempt.
  const Graph& graph() const { return graph_; }

  const Question& question() const { return question_; }
  const Sites& sites() const { return sites_; }
  const NodeValues& values() const { return values_; }
  int threads() const { return threads_; }  // For work on the host.

  double value_of(NodeId site) const { return values_[sites_.node_of(site)]; }
  double cost_of(NodeId site) const {
    return question_.costs.empty() ? 1 : question_.costs[sites_.node_of(site)];
  }
  double cost_of(std::span<const NodeId> sites) const;

  // Whether a site may be picked: it is a candidate, and neither active nor blocked.
  bool is_eligible(NodeId site) const { return is_barred_.empty() || !is_barred_[site]; }
  NodeSet eligible_sites() const;  // Ascending.
  NodeId eligible_count() const;

  // The active sites, and then those of `seeds` that are not: where a cascade starts. Throws
  // InputError for a seed that is blocked.
  NodeSet starting_set(const NodeSet& seeds) const;

  ForwardView forward();
  std::span<const Probability> forward_lows();  // Empty unless the model is LT or listen-once.
  const ReverseTables& reverse();
  void release_reverse() { reverse_.reset(); }

 private:
  void refuse_blocked(const NodeSet& sites, const char* role) const;
  void bar_sites();

  Question question_;  // Its `active` and `blocked` ascend.
  Sites sites_;
  Graph graph_;
  NodeValues values_;
  int threads_;
  std::vector<bool> is_barred_;  // Empty if all sites are eligible.
  Buffer<Probability> lows_;
  std::shared_ptr<const ReverseTables> reverse_;
};

}  // namespace flashover
