// The definitions on dense matrices, solved by Gaussian elimination.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/engine.hpp"

namespace flashover::test {

using Vector = std::vector<double>;
using Matrix = std::vector<Vector>;

inline bool holds(const NodeSet& nodes, NodeId node) { return std::ranges::count(nodes, node) > 0; }

// With the graph's own rounding.
inline Matrix weights_of(const Diffusion& diffusion) {
  const Adjacency& out = diffusion.graph().out();
  const NodeId n = diffusion.graph().node_count();
  Matrix w(n, Vector(n));
  for (NodeId u = 0; u < n; ++u) {
    for (ArcId arc = out.offsets[u]; arc < out.offsets[u + 1]; ++arc) {
      w[u][out.neighbours[arc]] = as_fraction(out.weights[arc]);
    }
  }
  return w;
}

// Solves x = b + a x. The spectral radius of `a` is below 1, so no pivot is 0.
inline Vector fixed_point(Matrix a, Vector b) {
  for (std::size_t i = 0; i < b.size(); ++i) a[i][i] -= 1;
  for (std::size_t i = 0; i < b.size(); ++i) {
    for (std::size_t row = 0; row < b.size(); ++row) {
      const double factor = a[row][i] / a[i][i];
      if (row == i || factor == 0) continue;
      for (std::size_t j = i; j < b.size(); ++j) a[row][j] -= factor * a[i][j];
      b[row] -= factor * b[i];
    }
  }
  for (std::size_t i = 0; i < b.size(); ++i) b[i] /= -a[i][i];
  return b;
}

struct DenseModel {
  explicit DenseModel(const Diffusion& diffusion, double damping = 0.85)
      : w(weights_of(diffusion)), n(diffusion.graph().node_count()), d(damping) {
    for (NodeId v = 0; v < n; ++v) values.push_back(diffusion.values()[v]);
  }

  double worth(const Vector& states) const {
    double total = 0;
    for (NodeId v = 0; v < n; ++v) total += values[v] * states[v];
    return total;
  }

  Vector rank() const {
    Matrix a = w;
    for (Vector& row : a) {
      for (double& entry : row) entry *= d;
    }
    return fixed_point(a, values);
  }

  double linear(const NodeSet& seeds) const {
    Matrix a(n, Vector(n));
    Vector b(n);
    for (const NodeId v : seeds) b[v] = 1;
    for (NodeId v = 0; v < n; ++v) {
      for (NodeId u = 0; u < n && b[v] == 0; ++u) a[v][u] = d * w[u][v];
    }
    return worth(fixed_point(a, b));
  }

  double group_pagerank(const NodeSet& seeds) const {
    const Vector g = rank();
    double total = 0;
    for (const NodeId v : seeds) {
      total += g[v];
      for (const NodeId u : seeds) total -= d * w[u][v] * g[v];
    }
    return total;
  }

  double stochastic(const NodeSet& seeds) const {
    Vector p(n);
    for (int round = 0; round < 300; ++round) {
      for (NodeId v = 0; v < n; ++v) {
        double missed = holds(seeds, v) ? 0 : 1;
        for (NodeId u = 0; u < n; ++u) missed *= 1 - w[u][v] * p[u];
        p[v] = 1 - missed;
      }
    }
    return worth(p);
  }

  Matrix w;
  NodeId n;
  double d;
  Vector values;
};

}  // namespace flashover::test
