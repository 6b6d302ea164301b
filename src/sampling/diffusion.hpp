// The process under study: a graph, and the question asked of it.
#pragma once

#include <limits>
#include <optional>
#include <span>

#include "graph/graph.hpp"
#include "sampling/forward_rule.hpp"
#include "sampling/reverse_tables.hpp"
#include "support/buffer.hpp"

namespace flashover {

struct Question {
  static constexpr std::uint32_t kNoDeadline = std::numeric_limits<std::uint32_t>::max();

  Model model = Model::kIndependentCascade;
  std::uint32_t deadline = kNoDeadline;  // Steps after which a cascade is counted.
};

// Makes each direction's tables on first use, so a run pays only for what it samples. Algorithms
// and backends share one; it is not for several threads at once.
class Diffusion {
 public:
  // Throws InputError if the model is LT and a node's in-weights sum above 1.
  Diffusion(Graph graph, const Question& question, int threads);

  const Graph& graph() const { return graph_; }
  const Question& question() const { return question_; }

  ForwardView forward();
  std::span<const Probability> forward_lows();  // Empty unless the model is LT.
  const ReverseTables& reverse();

 private:
  Graph graph_;
  Question question_;
  int threads_;
  Buffer<Probability> lows_;
  std::optional<ReverseTables> reverse_;
};

}  // namespace flashover
