// What a Network holds.
#pragma once

#include "flashover/network.hpp"
#include "io/load.hpp"
#include "io/write.hpp"

namespace flashover {

struct NetworkData {
  static const NetworkData& of(const Network& network) { return *network.data_; }
  static Network wrap(LoadedNetwork loaded, const LoadOptions& options);

  // Weighed again, if the rules of `model` give other weights.
  Graph graph_for(Model model, int threads) const;

  LoadedNetwork loaded;
  bool has_edges;  // Whether `loaded.ties` was kept.
  WeightColumn column;
  NetworkInfo info;
};

}  // namespace flashover
