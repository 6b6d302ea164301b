// Sparse fixed-point iteration over the graph, on one vector or several at once.
//
// A vector x holds a number for each node. A sweep moves every node at once towards its target,
//
//   base(v) + gate(v) * inflow(v),
//
// where the inflow joins weight * x(u) over v's arcs. The numbers are doubles, and yet all backends
// give the same bits: no multiplication is fused with an addition, and the order is fixed. A row is
// cut into whole pieces of kPieceArcs arcs and a tail, which may be empty. Each joins its arcs in
// order, starting from 0, and then the tail joins the whole pieces in order.
#pragma once

#include "backend/backend.hpp"

namespace flashover {

class Iteration {
 public:
  static constexpr unsigned kBatch = 8;  // So many vectors fill a cache line for each node.
  static constexpr unsigned kPieceArcs = 32;

  enum class Direction : std::uint8_t {
    kForward,   // With influence: a node's inflow comes from its in-neighbours.
    kBackward,  // Against it: from its out-neighbours.
  };

  enum class Rule : std::uint8_t {
    kSum,    // a joins b to a + b.
    kUnion,  // To a + b * (1 - a): the chance of either of two independent events.
  };

  // Shared by all vectors. A gate of 0 pins the node to its base.
  struct Term {
    double base;
    double gate;
  };

  // What sets one vector apart from the others. Node v of vector j is cell v * width + j.
  struct Input {
    std::uint64_t cell;
    double amount;
    bool is_pinned;  // Whether the amount replaces the cell's target. Otherwise it is added.
  };

  struct Setup {
    Direction direction;
    Rule rule = Rule::kSum;
    unsigned width = 1;                  // The number of vectors: 1 or kBatch.
    std::span<const Input> inputs = {};  // Their cells ascend.
    std::span<const double> guess = {};  // By cell. Empty for zeros.
  };

  virtual ~Iteration() = default;

  // By node. The vectors stay as they are, so the next sweeps start warm.
  virtual void set_terms(std::span<const Term> terms) = 0;

  // Replaces the vectors, and keeps the terms. Both calls must come before the first sweep.
  virtual void start(const Setup& setup) = 0;

  // Sets each cell to target + momentum * (target - its value before the previous sweep, or else
  // the guess). Returns the greatest distance that a cell was from its target. Once that is not
  // finite, the vectors are undefined.
  virtual double sweep(double momentum) = 0;

  virtual std::vector<double> read_all() = 0;                           // By cell.
  virtual std::vector<double> read(std::span<const NodeId> nodes) = 0;  // `width` for each.
};

}  // namespace flashover
